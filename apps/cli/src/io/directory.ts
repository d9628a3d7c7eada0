import {
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  unlinkSync,
} from "node:fs";
import { BAD_USAGE, Failure, onFile } from "../system/failure.js";
import { FileWriter } from "./file-writer.js";
import { checkNotKept } from "./kept-inputs.js";
import { nearestExisting, within } from "./paths.js";
import { pause, pauseIfDue } from "./pause.js";
import { alreadyExists, checkNewPath, prepare, putInPlace } from "./place.js";
import { modeOfNewFile, removeTemporary, temporaryFolder } from "./temporary.js";

/** Files for one folder. They are made in a private folder under numbers, and get their names all at once. */
export class FileSet {
  readonly #folder: string;
  readonly #force: boolean;
  readonly #staging: string;
  /** Whether a link or a file has the name that the subfolder needs. */
  readonly #obstructed: boolean;
  /** In the order of their numbers. */
  readonly #paths: string[] = [];
  #file: FileWriter | undefined;

  /** `directory` is the user's, and may be a link. A `subfolder` of it is ours, so no link is followed there. */
  constructor(directory: string, force = false, subfolder?: string) {
    const folder = subfolder === undefined ? directory : within(directory, subfolder);
    this.#folder = folder;
    this.#force = force;
    checkNewPath(folder);
    this.#obstructed = subfolder !== undefined && onFile(folder, "write", () => isOtherThanFolder(folder));
    if (this.#obstructed && !force) throw alreadyExists(folder);
    // No folder is made until there is something to put in it. Its nearest ancestor is on the same file system.
    const nearest = nearestExisting(this.#obstructed ? directory : folder);
    if (!onFile(folder, "write", () => statSync(nearest)).isDirectory())
      throw new Failure(BAD_USAGE, `${folder}: is not a folder`, "-d takes a folder");
    this.#staging = onFile(folder, "write", () => temporaryFolder(nearest));
  }

  /** Starts a file, and ends the one before. `name` must be safe. */
  add(name: string): FileWriter {
    this.#closeFile();
    const [staged, path] = [this.#staged(this.#paths.length), within(this.#folder, name)];
    this.#paths.push(path);
    this.#file = new FileWriter(path, () => openSync(staged, "wx", 0o600));
    return this.#file;
  }

  /** Puts every file in place, or none. */
  async commit(): Promise<void> {
    this.#closeFile();
    if (this.#obstructed) {
      checkNotKept(this.#folder, this.#folder);
      onFile(this.#folder, "write", () => unlinkSync(this.#folder));
    }
    // This comes first: until `new` is made, nothing shows what is in `new/../old`.
    makeFolder(this.#folder);
    for (const path of this.#paths) {
      const old = onFile(path, "write", () => lstatSync(path, { throwIfNoEntry: false }));
      if (old?.isDirectory())
        throw new Failure(BAD_USAGE, `${path}: is a folder`, "move it away, or choose another DIR");
      if (old) checkNotKept(path, path);
      if (old && !this.#force) throw alreadyExists(path);
    }
    const newMode = onFile(this.#folder, "write", () => modeOfNewFile(this.#folder));
    for (const [number, path] of this.#paths.entries()) {
      onFile(path, "write", () => prepare(this.#staged(number), path, newMode));
      await pauseIfDue();
    }
    // The last chance for a signal that came while the files were being synced.
    await pause();
    this.#placeAll();
  }

  close(): void {
    this.#file?.close();
    removeTemporary(this.#staging);
  }

  /** Synchronous, so that no signal's handler can run half way. */
  #placeAll(): void {
    const undo: (() => void)[] = [];
    try {
      for (const [number, path] of this.#paths.entries()) {
        const staged = this.#staged(number);
        onFile(path, "write", () => {
          const restore = this.#force ? keepAside(path, `${staged}.old`) : undefined;
          if (restore) undo.push(restore);
          putInPlace(staged, path, this.#force);
          if (!restore) undo.push(() => rmSync(path));
        });
      }
    } catch (error) {
      for (const step of undo) step();
      throw error;
    }
  }

  #staged(number: number): string {
    return within(this.#staging, String(number));
  }

  #closeFile(): void {
    this.#file?.flush();
    this.#file?.close();
    this.#file = undefined;
  }
}

/** Windows refuses to make the root of a drive, even though it is there. */
function makeFolder(path: string): void {
  if (!existsSync(path)) onFile(path, "write", () => mkdirSync(path, { recursive: true }));
}

/** Saves what is at `path`, if anything, and gives the step that puts it back. */
function keepAside(path: string, aside: string): (() => void) | undefined {
  if (!lstatSync(path, { throwIfNoEntry: false })) return undefined;
  try {
    linkSync(path, aside);
  } catch {
    renameSync(path, aside);
  }
  return () => renameSync(aside, path);
}

function isOtherThanFolder(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.isDirectory() === false;
}
