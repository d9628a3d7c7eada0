import { closeSync, fstatSync, open, openSync, readSync, type Stats, statSync } from "node:fs";
import { keepInput } from "../output/kept-inputs.js";
import { checkPath } from "../system/arguments.js";
import { readWhenReady } from "../system/descriptor.js";
import { BAD_USAGE, Failure, fileFailure, onFile, reportAndGoOn } from "../system/failure.js";
import { passedDescriptorAt } from "../system/passed-descriptors.js";
import { idOf, isSameFile } from "../system/paths.js";
import { Progress } from "../system/progress.js";
import { pauseIfDue } from "../system/signals.js";
import { isTerminal, STDIN, say } from "../system/terminal.js";
import { IS_WINDOWS, readConsole, withNullDevice } from "../system/windows.js";

/** Few system calls, and still within the processor's cache. */
const PIECE_BYTES = 256 * 1024;
/** So much of an input is kept, for a second look if it is refused. A file of this size is read in one piece. */
const KEPT_BYTES = PIECE_BYTES;
export const STDIN_NAME = "<stdin>";
const END_KEYS = IS_WINDOWS ? "Ctrl-Z and Enter" : "Ctrl-D";

/** Left by the last input that was read to its end. A new one for each of many small files is slow to collect. */
let spareBuffer: Buffer | undefined;

/** A file or standard input. It is checked at once, and opened only when it is read. */
export class Input {
  /** As errors show it. */
  readonly name: string;
  /** As the command line has it. */
  readonly given: string;
  /** Where its reading is counted. */
  progress: Progress | "own" | "none" = "own";
  /** How much of it has been read. */
  bytesRead = 0;
  readonly #kept: Buffer[] = [];
  /** Its path, or the descriptor through which it is read. */
  readonly #file: string | number;
  readonly #stats: Stats;
  #isKept = false;

  constructor(path = "-", folderHint = "name a file") {
    checkPath(path);
    this.given = path;
    this.name = path === "-" ? STDIN_NAME : path;
    [this.#file, this.#stats] = onFile(this.name, "read", () => locate(path));
    if (this.#stats.isDirectory()) throw new Failure(BAD_USAGE, `${this.name}: is a folder`, folderHint);
  }

  get isStdin(): boolean {
    return this.#file === STDIN;
  }

  /** Whether it is standard input under any name, such as /dev/stdin. */
  get leadsToStdin(): boolean {
    return this.isStdin || this.is(STDIN);
  }

  /** If reading uses it up, as with a pipe: what it has under all of its names. */
  get usedUpAs(): string | undefined {
    const file = this.#file;
    if (typeof file === "number") return idOf(file) ?? String(file);
    return this.#stats.isFIFO() ? idOf(file) : undefined;
  }

  /** The output will not hold all of it, and so must not replace it. */
  keep(): void {
    if (!this.#isKept) keepInput(this.given);
    this.#isKept = true;
  }

  /** Its first bytes, as far as they have been read, if `pieces` was asked to keep them. */
  get start(): Buffer {
    return Buffer.concat(this.#kept);
  }

  /** Whether `start` is all of it, as far as anyone knows yet. */
  get isSmall(): boolean {
    return Math.max(this.bytesRead, this.#statedSize ?? 0) <= KEPT_BYTES;
  }

  get hasSize(): boolean {
    return this.#statedSize !== undefined;
  }

  /** Whether it is the file that this path or descriptor leads to. */
  is(file: string | number): boolean {
    return onFile(this.name, "read", () => isSameFile(this.#file, file));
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

  /** Each piece is valid until the next is asked for. */
  async *pieces({ keepStart = false } = {}): AsyncGenerator<Uint8Array> {
    const typed = this.isStdin && isTerminal(STDIN);
    if (typed) say(`waiting for pasted text; end it with ${END_KEYS} on a line of its own`);
    const file = this.#file;
    const descriptor = this.#stats.isFIFO() && typeof file === "string" ? await this.#openPipe(file) : this.#open();
    const own = this.progress === "own" && !typed ? new Progress(this.#statedSize) : undefined;
    const progress = this.progress instanceof Progress ? this.progress : own;
    try {
      for await (const piece of typed && IS_WINDOWS ? readConsole() : this.#read(descriptor)) {
        if (keepStart && this.bytesRead < KEPT_BYTES)
          this.#kept.push(Buffer.from(piece.subarray(0, KEPT_BYTES - this.bytesRead)));
        this.bytesRead += piece.length;
        progress?.advance(piece.length);
        yield piece;
        await pauseIfDue();
      }
    } catch (error) {
      throw fileFailure(this.name, "read", error);
    } finally {
      own?.stop();
      if (typeof file === "string") closeSync(descriptor);
    }
  }

  async *#read(descriptor: number): AsyncGenerator<Uint8Array> {
    const buffer = spareBuffer ?? Buffer.allocUnsafeSlow(PIECE_BYTES);
    spareBuffer = undefined;
    const read = this.#statedSize === undefined ? readWhenReady : readSync;
    for (let count = await read(descriptor, buffer); count > 0; count = await read(descriptor, buffer)) {
      yield buffer.subarray(0, count);
    }
    spareBuffer = buffer;
  }

  #open(): number {
    const file = this.#file;
    return typeof file === "number" ? file : onFile(file, "read", () => openSync(file, "r"));
  }

  /** This waits for a writer, and signals must not wait with it. */
  #openPipe(path: string): Promise<number> {
    return new Promise((resolve, reject) =>
      open(path, "r", (error, descriptor) => (error ? reject(fileFailure(path, "read", error)) : resolve(descriptor))),
    );
  }
}

/** Only a plain file is opened anew from a path such as /dev/stdin: a socket cannot be, nor another user's pipe. */
function locate(given: string): [file: string | number, stats: Stats] {
  if (given === "-") return [STDIN, fstatSync(STDIN)];
  const path = withNullDevice(given);
  const descriptor = passedDescriptorAt(path);
  const stats = statSync(path);
  return [descriptor === undefined || stats.isFile() ? path : descriptor, stats];
}

/** Refuses two inputs of which the second would be found empty. */
export function checkReadOnce(inputs: Input[]): void {
  const seen = new Set<string | undefined>();
  for (const input of inputs) {
    const id = input.usedUpAs;
    if (id !== undefined && seen.has(id)) {
      const message = `${input.leadsToStdin ? "standard input" : input.name} is given twice`;
      throw new Failure(BAD_USAGE, message, "it can be read only once, so name a file for one of them");
    }
    seen.add(id);
  }
}

/** Whether a pipe or a file with something in it was put on standard input. */
export function stdinIsRedirected(): boolean {
  const stats = fstatSync(STDIN);
  return stats.isFIFO() || stats.isSocket() || (stats.isFile() && stats.size > 0);
}

interface Manner {
  /** The output may be followed as it comes, and the input may have no end. */
  live?: boolean;
  /** Is given what `read` throws, and the failure of a FILE that cannot be read. */
  onFailure?: (error: unknown) => void;
}

/** Runs `read` on each FILE, or on standard input. With several, progress counts them. */
export async function forEachInput(
  files: string[],
  read: (input: Input) => Promise<void>,
  { live = false, onFailure = reportAndGoOn }: Manner = {},
): Promise<void> {
  const progress = files.length > 1 ? new Progress(files.length, "files") : undefined;
  try {
    for (const file of files.length > 0 ? files : ["-"]) {
      try {
        const input = new Input(file);
        // Progress that never ends would get among the lines that the next program shows.
        input.progress = live && !input.hasSize ? "none" : (progress ?? "own");
        await read(input);
      } catch (error) {
        onFailure(error);
      }
      progress?.endFile();
    }
  } finally {
    progress?.stop();
  }
}
