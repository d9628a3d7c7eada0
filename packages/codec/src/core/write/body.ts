import { platform } from "#platform";
import { Checksum } from "../checksum.js";
import { borrowScratch, returnScratch } from "../scratch.js";

// 57 bytes fill one 76-column line, so runs never split a line.
export const RUN_BYTES = 57 * 1024;

/** Gathers a body into runs, and hashes and encodes each at once. */
export class BodyWriter {
  readonly #onRun: (base64: string) => void;
  readonly #checksum = new Checksum();
  readonly #run = borrowScratch();
  #filled = 0;
  #used = 0;

  constructor(onRun: (base64: string) => void) {
    this.#onRun = onRun;
  }

  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const size = Math.min(bytes.length - at, RUN_BYTES - this.#filled);
      this.#run.set(size === bytes.length ? bytes : bytes.subarray(at, at + size), this.#filled);
      at += size;
      this.#filled += size;
      if (this.#filled === RUN_BYTES) this.#flush(false);
    }
  }

  /** Encodes the rest, and gives the checksum. */
  end(): string {
    this.#flush(true);
    return this.#checksum.digest();
  }

  release(): void {
    returnScratch(this.#run, Math.max(this.#used, this.#filled));
  }

  #flush(last: boolean): void {
    const bytes = this.#run.subarray(0, this.#filled);
    this.#used = Math.max(this.#used, this.#filled);
    this.#filled = 0;
    this.#checksum.add(bytes, last);
    if (bytes.length > 0) this.#onRun(platform.encodeBase64(bytes));
  }
}
