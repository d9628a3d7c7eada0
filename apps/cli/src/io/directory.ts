import { existsSync, linkSync, lstatSync, mkdirSync, openSync, renameSync, rmSync, statSync } from "node:fs";
import { BAD_MESSAGE, BAD_USAGE, Failure, onFile } from "../system/failure.js";
import { CONTROLS, quote } from "../system/terminal.js";
import { isSpecialName } from "../system/windows.js";
import { FileWriter } from "./file-writer.js";
import { nearestExisting, within } from "./paths.js";
import { pause, pauseIfDue } from "./pause.js";
import { alreadyExists, checkNewPath, prepare, putInPlace } from "./place.js";
import { modeOfNewFile, removeTemporary, temporaryFolder } from "./temporary.js";

/** A file for each field. They are made in a private folder under numbers, and get their names all at once. */
export class Extraction {
  readonly #directory: string;
  readonly #force: boolean;
  readonly #staging: string;
  /** By their folded form, in the order of their numbers. */
  readonly #names = new Map<string, string>();
  #file: FileWriter | undefined;
  #unsafe: string | undefined;

  constructor(directory: string, force: boolean) {
    this.#directory = directory;
    this.#force = force;
    checkNewPath(directory);
    // DIR is not made until there is something to put in it. Its nearest ancestor is on the same file system.
    const nearest = nearestExisting(directory);
    if (!onFile(directory, "write", () => statSync(nearest)).isDirectory())
      throw new Failure(BAD_USAGE, `${directory}: is not a folder`, "-d takes a folder");
    this.#staging = onFile(directory, "write", () => temporaryFolder(nearest));
  }

  field(name: string): void {
    this.#closeFile();
    const folded = name.normalize("NFC").toUpperCase().toLowerCase();
    const clash = this.#names.get(folded);
    const fault = clash === undefined ? nameFault(name) : `differs from ${quote(clash)} only in letter case or form`;
    if (fault) this.#unsafe ??= `the field name ${quote(name)} ${fault}`;
    if (this.#unsafe) return;
    const path = this.#staged(this.#names.size);
    this.#names.set(folded, name);
    this.#file = new FileWriter(within(this.#directory, name), () => openSync(path, "wx", 0o600));
  }

  data(bytes: Uint8Array): Promise<void> | undefined {
    return this.#file?.write(bytes);
  }

  /** Puts every file in place, or none. `source` is the message's place, for errors. */
  async commit(source: string): Promise<void> {
    this.#closeFile();
    if (this.#unsafe) {
      const hint = "nothing was written; take the field out with --field NAME -o FILE, or use --json";
      throw new Failure(BAD_MESSAGE, `${source}: ${this.#unsafe}, so it is unsafe as a file name`, hint);
    }
    // This comes first: until `new` is made, nothing shows what is in `new/../old`.
    makeFolder(this.#directory);
    const paths = [...this.#names.values()].map((name) => within(this.#directory, name));
    for (const path of paths) {
      const old = onFile(path, "write", () => lstatSync(path, { throwIfNoEntry: false }));
      if (old?.isDirectory())
        throw new Failure(BAD_USAGE, `${path}: is a folder`, "move it away, or choose another DIR");
      if (old && !this.#force) throw alreadyExists(path);
    }
    const newMode = onFile(this.#directory, "write", () => modeOfNewFile(this.#directory));
    for (const [number, path] of paths.entries()) {
      onFile(path, "write", () => prepare(this.#staged(number), path, newMode));
      await pauseIfDue();
    }
    // The last chance for a signal that came while the files were being synced.
    await pause();
    this.#placeAll(paths);
  }

  close(): void {
    this.#file?.close();
    removeTemporary(this.#staging);
  }

  /** Synchronous, so that no signal's handler can run half way. */
  #placeAll(paths: string[]): void {
    const undo: (() => void)[] = [];
    try {
      for (const [number, path] of paths.entries()) {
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

function nameFault(name: string): string | undefined {
  if (name === "") return "is empty";
  if (name === "." || name === "..") return "names a folder";
  if (/[/\\]/.test(name)) return "has a path separator";
  if (name.search(CONTROLS) >= 0) return "has a control character";
  if (Buffer.byteLength(name) > 255) return "is too long";
  return isSpecialName(name) ? "is special on Windows" : undefined;
}
