import { readSync } from "node:fs";
import { onFile } from "../system/failure.js";
import { FileWriter } from "./file-writer.js";
import { namelessFile } from "./temporary.js";

/** More than nearly any message, so that few runs need a temporary file at all. */
const MEMORY_BYTES = 512 * 1024;

/** Looked up once, since --each makes spools for every message. */
let temporaryFolder: string | undefined;

/** Holds bytes until they are wanted: a few in memory, and more in a temporary file that has no name. */
export class Spool extends FileWriter {
  constructor() {
    temporaryFolder ??= process.getBuiltinModule("node:os").tmpdir();
    const folder = temporaryFolder;
    super(`a temporary file in ${folder}`, () => namelessFile(folder), MEMORY_BYTES);
  }

  /** Ends the writing, which must be done before `read`. */
  seal(): void {
    if (this.descriptor !== undefined) this.flush();
    else if (this.batch.length > 1) this.batch = [Buffer.concat(this.batch)];
  }

  /** Each piece is the caller's to keep, unless it lends a `buffer` for them all. */
  *read(start = 0, size = this.size, buffer?: Uint8Array): Generator<Uint8Array> {
    const descriptor = this.descriptor;
    if (descriptor === undefined) yield* this.batch.map((all) => all.subarray(start, start + size));
    else {
      for (let at = start, end = start + size; at < end; ) {
        const piece = buffer?.subarray(0, end - at) ?? Buffer.allocUnsafe(Math.min(end - at, 64 * 1024));
        const count = onFile(this.name, "read", () => readSync(descriptor, piece, 0, piece.length, at));
        if (count === 0) throw new Error(`${this.name} has lost its end`);
        at += count;
        yield piece.subarray(0, count);
      }
    }
  }

  /** Ends the writing, and passes it all on. */
  async copyTo(output: FileWriter): Promise<void> {
    this.seal();
    for (const piece of this.read()) await output.write(piece);
  }

  /** The same as `read`, for a caller that is done with each piece before it asks for the next. */
  borrow(): Generator<Uint8Array> {
    return this.read(0, this.size, this.descriptor === undefined ? undefined : Buffer.allocUnsafeSlow(256 * 1024));
  }
}
