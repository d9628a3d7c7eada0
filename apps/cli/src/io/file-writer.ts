import { closeSync } from "node:fs";
import { onFile } from "../failure.js";
import { writeAll } from "./descriptor.js";
import { LARGE_BYTES, TRIP_BYTES, WriteBehind } from "./overlap.js";
import { pauseIfDue } from "./pause.js";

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
  #behind: WriteBehind | undefined;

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
    if (this.#batchBytes < this.#fullBytes && this.batch.length < BATCH_PIECES) return undefined;
    if (this.#isOverlapped && this.descriptor !== undefined) return this.#behind?.send(this.descriptor, this.#take());
    this.flush();
    return pauseIfDue();
  }

  /**
   * Runs `produce`, which must await each write, and neither flush nor close. Once the file is large, its writes go on
   * behind it. None is in flight when this ends.
   */
  async overlap(produce: (output: FileWriter) => Promise<void>): Promise<void> {
    const behind = new WriteBehind(this.name);
    this.#behind = behind;
    try {
      await produce(this);
    } finally {
      this.#behind = undefined;
      await behind.catchUp();
    }
  }

  flush(): void {
    onFile(this.name, "write", () => {
      this.descriptor ??= this.#open();
      writeAll(this.descriptor, this.#take());
    });
  }

  close(): void {
    const descriptor = this.descriptor;
    this.descriptor = undefined;
    if (descriptor !== undefined) onFile(this.name, "write", () => closeSync(descriptor));
  }

  get #isOverlapped(): boolean {
    return this.#behind !== undefined && this.size >= LARGE_BYTES;
  }

  get #fullBytes(): number {
    if (this.descriptor === undefined) return this.#firstBatchBytes;
    return this.#isOverlapped ? TRIP_BYTES : BATCH_BYTES;
  }

  #take(): Uint8Array[] {
    this.#batchBytes = 0;
    return this.batch.splice(0);
  }
}
