import {
  chmodSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  unlinkSync,
} from "node:fs";
import { dirname } from "node:path";
import { BAD_USAGE, Failure, onFile } from "../system/failure.js";
import { nearestExisting, within } from "../system/paths.js";
import { pause, pauseIfDue } from "../system/signals.js";
import { quote, say } from "../system/terminal.js";
import { FileWriter } from "./file-writer.js";
import { checkNotKept } from "./kept-inputs.js";
import { alreadyExists, checkNewPath, prepare, putInPlace } from "./place.js";
import { freshPath, modeOfNew, removeTemporary, renameTemporary, temporaryFolder } from "./temporary.js";

/** Files for one folder. They are made in a private folder, and appear all at once. */
export class FileSet {
  readonly #folder: string;
  readonly #force: boolean;
  readonly #isSubfolder: boolean;
  /** Whether a link or a file has the name that the subfolder needs. */
  readonly #obstructed: boolean;
  /** The folder, or its nearest ancestor, which is on the same file system. */
  readonly #nearest: string;
  readonly #staging: string;
  readonly #names: string[] = [];
  #file: FileWriter | undefined;

  /** `directory` is the user's, and may be a link. A `subfolder` of it is ours, so no link is followed there. */
  constructor(directory: string, force = false, subfolder?: string) {
    const folder = subfolder === undefined ? directory : within(directory, subfolder);
    this.#folder = folder;
    this.#force = force;
    this.#isSubfolder = subfolder !== undefined;
    checkNewPath(folder);
    const old = this.#isSubfolder ? whatIsAt(folder) : undefined;
    this.#obstructed = old?.isDirectory() === false;
    if (this.#obstructed && !force) throw alreadyExists(folder);
    // No folder is made until there is something to put in it.
    const nearest = old?.isDirectory() ? folder : nearestFolder(directory, folder);
    this.#nearest = nearest;
    this.#staging = onFile(folder, "write", () => temporaryFolder(nearest));
  }

  /** Starts a file, and ends the one before. `name` must be safe. */
  add(name: string): FileWriter {
    this.#closeFile();
    this.#names.push(name);
    this.#file = new FileWriter(this.#path(name), () => openSync(this.#staged(name), "wx", 0o600));
    return this.#file;
  }

  /** Puts every file in place, or none. */
  async commit(): Promise<void> {
    this.#closeFile();
    if (this.#nearest !== this.#folder && (await this.#becomeFolder())) return;
    for (const name of this.#names) this.#checkPlace(this.#path(name));
    const newMode = onFile(this.#folder, "write", () => modeOfNew("file", this.#folder));
    for (const name of this.#names) {
      onFile(this.#path(name), "write", () => prepare(this.#staged(name), this.#path(name), newMode));
      await pauseIfDue();
    }
    // The last chance for a signal that came while the files were being synced.
    await pause();
    this.#placeAll();
    this.close();
    if (this.#isSubfolder) this.#warnOfOthers();
  }

  close(): void {
    this.#file?.close();
    removeTemporary(this.#staging);
  }

  /** A new folder is the private one, renamed, so it is never seen empty. False if there is a folder after all. */
  async #becomeFolder(): Promise<boolean> {
    const folder = this.#folder;
    const modeOf = (kind: "file" | "subfolder"): number => modeOfNew(kind, this.#nearest);
    for (const name of this.#names) {
      onFile(this.#path(name), "write", () => chmodSync(this.#staged(name), modeOf("file")));
      await pauseIfDue();
    }
    if (this.#obstructed) {
      checkNotKept(folder, folder);
      onFile(folder, "write", () => unlinkSync(folder));
    }
    // This comes first: until `new` is made, nothing shows that `new/../old` is there.
    makeFolder(dirname(folder), folder);
    const old = whatIsAt(folder);
    if (old && (this.#isSubfolder ? !old.isDirectory() : !existsSync(folder))) throw alreadyExists(folder);
    if (old) return false;
    onFile(folder, "write", () => {
      chmodSync(this.#staging, modeOf("subfolder"));
      renameTemporary(this.#staging, folder);
    });
    return true;
  }

  #checkPlace(path: string): void {
    const old = whatIsAt(path);
    if (!old) return;
    if (old.isDirectory()) throw new Failure(BAD_USAGE, `${path}: is a folder`, "move it away, or choose another DIR");
    checkNotKept(path, path);
    if (!this.#force) throw alreadyExists(path);
  }

  /** Synchronous, so that no signal's handler can run half way. */
  #placeAll(): void {
    const undo: (() => void)[] = [];
    try {
      for (const name of this.#names) {
        const path = this.#path(name);
        onFile(path, "write", () => {
          const restore = this.#force ? keepAside(path, freshPath(this.#staging)) : undefined;
          if (restore) undo.push(restore);
          putInPlace(this.#staged(name), path, this.#force);
          if (!restore) undo.push(() => rmSync(path));
        });
      }
    } catch (error) {
      for (const step of undo) step();
      throw error;
    }
  }

  /** A subfolder is one message's, so any other file in it would be taken for a field of that message. */
  #warnOfOthers(): void {
    const ours = new Set(this.#names);
    const [first, ...more] = onFile(this.#folder, "read", () => readdirSync(this.#folder)).filter(
      (name) => !ours.has(name),
    );
    if (first === undefined) return;
    const others = more.length > 0 ? `${quote(first)} and ${more.length} more` : quote(first);
    say(`${this.#folder}: still holds ${others} from before, which may be of an earlier message`);
  }

  #path(name: string): string {
    return within(this.#folder, name);
  }

  #staged(name: string): string {
    return within(this.#staging, name);
  }

  #closeFile(): void {
    this.#file?.flush();
    this.#file?.close();
    this.#file = undefined;
  }
}

/** `directory`, or the folder in which it would be made. Errors are blamed on `name`. */
export function nearestFolder(directory: string, name = directory): string {
  const nearest = nearestExisting(directory);
  if (onFile(name, "write", () => statSync(nearest)).isDirectory()) return nearest;
  throw new Failure(BAD_USAGE, `${name}: is not a folder`, "-d takes a folder");
}

export function whatIsAt(path: string): Stats | undefined {
  return onFile(path, "write", () => lstatSync(path, { throwIfNoEntry: false }));
}

/** Windows refuses to make the root of a drive, even though it is there. Errors are blamed on `name`. */
function makeFolder(path: string, name: string): void {
  if (!existsSync(path)) onFile(name, "write", () => mkdirSync(path, { recursive: true }));
}

/** Saves what is at `path`, if anything, and gives the step that puts it back. */
function keepAside(path: string, aside: string): (() => void) | undefined {
  if (!whatIsAt(path)) return undefined;
  try {
    linkSync(path, aside);
  } catch {
    renameSync(path, aside);
  }
  return () => renameSync(aside, path);
}
