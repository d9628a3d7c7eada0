import { closeSync, fstatSync, openSync, statSync } from "node:fs";
import { BAD_USAGE, Failure, fileFailure, onFile } from "../failure.js";
import { Progress } from "../progress.js";
import { isTerminal, STDIN, say } from "../terminal.js";
import { readSome } from "./descriptor.js";

const PIECE_BYTES = 256 * 1024;

/** A file or standard input. It is checked at once, and opened only when it is read. */
export class Input {
  /** As errors show it. */
  readonly name: string;
  /** Undefined where only reading can tell: pipes, devices, and files such as those in /proc. */
  readonly size: number | undefined;
  readonly #path: string | undefined;

  constructor(path = "-", folderHint = "name a file") {
    this.#path = path === "-" ? undefined : path;
    this.name = this.#path ?? "<stdin>";
    const stats = onFile(this.name, "read", () => (this.#path === undefined ? fstatSync(STDIN) : statSync(path)));
    if (stats.isDirectory()) throw new Failure(BAD_USAGE, `${this.name}: is a folder`, folderHint);
    this.size = stats.isFile() && stats.size > 0 ? stats.size : undefined;
  }

  get isStdin(): boolean {
    return this.#path === undefined;
  }

  /** Each piece is valid until the next is asked for. Without a `shared` progress, it shows its own. */
  async *pieces(shared?: Progress): AsyncGenerator<Uint8Array> {
    const path = this.#path;
    const typed = path === undefined && isTerminal(STDIN);
    if (typed) say("waiting for pasted text; end it with Ctrl-D on a line of its own");
    const progress = shared ?? (typed ? undefined : new Progress(this.size));
    const descriptor = path === undefined ? STDIN : onFile(path, "read", () => openSync(path, "r"));
    try {
      for await (const piece of readPieces(descriptor, this.size)) {
        progress?.advance(piece.length);
        yield piece;
      }
    } catch (error) {
      throw fileFailure(this.name, "read", error);
    } finally {
      if (!shared) progress?.stop();
      if (path !== undefined) closeSync(descriptor);
    }
  }
}

/** A file is read ahead, into a second buffer. A pipe is not, as that read might never return. */
async function* readPieces(descriptor: number, size: number | undefined): AsyncGenerator<Uint8Array> {
  const allocate = (): Uint8Array => Buffer.allocUnsafeSlow(Math.min(PIECE_BYTES, (size ?? PIECE_BYTES) + 1024));
  let [buffer, other] = [allocate(), allocate()];
  let ahead: Promise<number> | undefined;
  try {
    for (;;) {
      const count = await (ahead ?? readSome(descriptor, buffer));
      if (count === 0) return;
      ahead = size === undefined ? undefined : readSome(descriptor, other);
      ahead?.catch(() => {});
      yield buffer.subarray(0, count);
      [buffer, other] = [other, buffer];
    }
  } finally {
    await ahead?.catch(() => {});
  }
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
