import { closeSync } from "node:fs";
import { writeAll } from "../system/descriptor.js";
import { onFile } from "../system/failure.js";
import { pauseIfDue } from "../system/signals.js";

/** Less than the codec's pieces, which are thus written while they are still in the processor's cache. */
const BATCH_BYTES = 32 * 1024;
/** The most that one system call takes. */
const BATCH_PIECES = 1024;

/** An open file that gathers small pieces into batches. */
export class FileWriter {
  size = 0;
  protected readonly name: string;
  protected descriptor: number | undefined;
  protected batch: Uint8Array[] = [];
  readonly #open: () => number;
  readonly #firstBatchBytes: number;
  #batchBytes = 0;

  /** `open` is called when the first batch is full. Errors are blamed on `name`. */
  constructor(name: string, open: () => number, firstBatchBytes = BATCH_BYTES) {
    this.name = name;
    this.#open = open;
    this.#firstBatchBytes = firstBatchBytes;
  }

  /** Keeps `data` itself, not a copy. Await the result, to let signals through. */
  write(data: Uint8Array | string): Promise<void> | undefined {
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    this.batch.push(bytes);
    this.size += bytes.length;
    this.#batchBytes += bytes.length;
    const fullBytes = this.descriptor === undefined ? this.#firstBatchBytes : BATCH_BYTES;
    if (this.#batchBytes < fullBytes && this.batch.length < BATCH_PIECES) return undefined;
    this.flush();
    return pauseIfDue();
  }

  flush(): void {
    onFile(this.name, "write", () => {
      this.descriptor ??= this.#open();
      writeAll(this.descriptor, this.batch);
    });
    this.batch = [];
    this.#batchBytes = 0;
  }

  close(): void {
    const descriptor = this.descriptor;
    this.descriptor = undefined;
    if (descriptor !== undefined) onFile(this.name, "write", () => closeSync(descriptor));
  }
}
