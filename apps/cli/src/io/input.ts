import { closeSync, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { checkPath } from "../system/arguments.js";
import { BAD_USAGE, Failure, fileFailure, onFile } from "../system/failure.js";
import { Progress } from "../system/progress.js";
import { isTerminal, STDIN, say } from "../system/terminal.js";
import { IS_WINDOWS, readConsole, withNullDevice } from "../system/windows.js";
import { readWhenReady } from "./descriptor.js";
import { isSameFile } from "./paths.js";
import { pauseIfDue } from "./pause.js";

/** Few system calls, and still within the processor's cache. */
const PIECE_BYTES = 256 * 1024;
/** Enough for a signature, and for two lines of a dump. */
const SIGN_BYTES = 160;
const END_KEYS = IS_WINDOWS ? "Ctrl-Z and Enter" : "Ctrl-D";

/** A file or standard input. It is checked at once, and opened only when it is read. */
export class Input {
  /** As errors show it. */
  readonly name: string;
  /** How much of it has been read. */
  bytesRead = 0;
  /** Its first bytes, as far as they have been read. */
  start = Buffer.alloc(0);
  readonly #path: string | undefined;
  readonly #stats: Stats;

  constructor(path = "-", folderHint = "name a file") {
    checkPath(path);
    const file = path === "-" ? undefined : withNullDevice(path);
    this.#path = file;
    this.name = file === undefined ? "<stdin>" : path;
    this.#stats = onFile(this.name, "read", () => (file === undefined ? fstatSync(STDIN) : statSync(file)));
    if (this.#stats.isDirectory()) throw new Failure(BAD_USAGE, `${this.name}: is a folder`, folderHint);
  }

  get isStdin(): boolean {
    return this.#path === undefined;
  }

  /** Whether it is standard input under any name, such as /dev/stdin. */
  get leadsToStdin(): boolean {
    return this.isStdin || isSameFile(this.#stats, fstatSync(STDIN));
  }

  /** What the system says. Pipes, devices and the files in /proc say nothing. */
  get #statedSize(): number | undefined {
    return this.#stats.isFile() && this.#stats.size > 0 ? this.#stats.size : undefined;
  }

  /**
   * How many bytes it will give, or undefined where only reading them all can tell. A file in /sys states a size
   * at which it does not end, and standard input may be a file of which some has been read already.
   */
  measure(): number | undefined {
    const size = this.#statedSize;
    if (size === undefined || this.isStdin) return undefined;
    const descriptor = this.#open();
    try {
      // Of its last byte and the one after, only the first may be there.
      return readSync(descriptor, new Uint8Array(2), 0, 2, size - 1) === 1 ? size : undefined;
    } catch {
      // It cannot seek. Any other fault will show when it is read.
      return undefined;
    } finally {
      closeSync(descriptor);
    }
  }

  /** Each piece is valid until the next is asked for. Without a `shared` progress, it shows its own. */
  async *pieces(shared?: Progress): AsyncGenerator<Uint8Array> {
    const typed = this.isStdin && isTerminal(STDIN);
    if (typed) say(`waiting for pasted text; end it with ${END_KEYS} on a line of its own`);
    const descriptor = this.#open();
    const progress = shared ?? (typed ? undefined : new Progress(this.#statedSize));
    try {
      for await (const piece of typed && IS_WINDOWS ? readConsole() : this.#read(descriptor)) {
        if (this.bytesRead < SIGN_BYTES)
          this.start = Buffer.concat([this.start, piece.subarray(0, SIGN_BYTES - this.bytesRead)]);
        this.bytesRead += piece.length;
        progress?.advance(piece.length);
        yield piece;
        await pauseIfDue();
      }
    } catch (error) {
      throw fileFailure(this.name, "read", error);
    } finally {
      if (!shared) progress?.stop();
      if (!this.isStdin) closeSync(descriptor);
    }
  }

  async *#read(descriptor: number): AsyncGenerator<Uint8Array> {
    const buffer = Buffer.allocUnsafeSlow(PIECE_BYTES);
    const read = this.#statedSize === undefined ? readWhenReady : readSync;
    for (let count = await read(descriptor, buffer); count > 0; count = await read(descriptor, buffer)) {
      yield buffer.subarray(0, count);
    }
  }

  #open(): number {
    const path = this.#path;
    return path === undefined ? STDIN : onFile(path, "read", () => openSync(path, "r"));
  }
}

/** Whether a pipe or a file with something in it was put on standard input. */
export function stdinIsRedirected(): boolean {
  const stats = fstatSync(STDIN);
  return stats.isFIFO() || stats.isSocket() || (stats.isFile() && stats.size > 0);
}

/** Runs `read` on each FILE, or on standard input. One that cannot be read is passed to `onFailure`. */
export async function forEachInput(
  files: string[],
  read: (input: Input) => Promise<void>,
  onFailure: (failure: Failure) => void,
): Promise<void> {
  for (const file of files.length > 0 ? files : ["-"]) {
    try {
      await read(new Input(file));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      onFailure(error);
    }
  }
}
