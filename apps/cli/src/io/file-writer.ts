import { closeSync } from "node:fs";
import { fileFailure, onFile } from "../failure.js";
import { writeAll } from "./descriptor.js";

const BATCH_BYTES = 512 * 1024;
const BATCH_PIECES = 1024;

/** An open file that takes bytes in batches. One batch is written while the next is made. */
export class FileWriter {
  size = 0;
  protected readonly name: string;
  protected descriptor: number | undefined;
  protected batch: Uint8Array[] = [];
  readonly #open: () => number;
  #batchBytes = 0;
  #writing: Promise<unknown> | undefined;

  /** `open` is called when the first batch is full. Errors are blamed on `name`. */
  constructor(name: string, open: () => number) {
    this.name = name;
    this.#open = open;
  }

  /** Keeps `data` itself, not a copy. Await the result to stay in constant memory. */
  write(data: Uint8Array | string): Promise<void> | undefined {
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    this.batch.push(bytes);
    this.size += bytes.length;
    this.#batchBytes += bytes.length;
    return this.#batchBytes >= BATCH_BYTES || this.batch.length >= BATCH_PIECES ? this.#send() : undefined;
  }

  async flush(): Promise<void> {
    await this.#send();
    await this.#settle();
  }

  async close(): Promise<void> {
    await this.#writing;
    const descriptor = this.descriptor;
    this.descriptor = undefined;
    if (descriptor !== undefined) onFile(this.name, "write", () => closeSync(descriptor));
  }

  async #send(): Promise<void> {
    await this.#settle();
    this.descriptor ??= onFile(this.name, "write", this.#open);
    this.#writing = writeAll(this.descriptor, this.batch).catch((error: unknown) => error);
    this.batch = [];
    this.#batchBytes = 0;
  }

  async #settle(): Promise<void> {
    const error = await this.#writing;
    if (error) throw fileFailure(this.name, "write", error);
  }
}
