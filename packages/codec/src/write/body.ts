import { platform } from "#platform";
import { Checksum } from "../checksum.js";
import { LINE_WIDTH } from "../message.js";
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

/** A run as lines. It is written out once, after room for the line ends, and each line is then moved into place. */
export function linesAsBytes(base64: string): Uint8Array {
  const lines = Math.ceil(base64.length / LINE_WIDTH);
  const text = platform.fromBinary(base64, lines);
  for (let from = lines, to = 0; from < text.length; from += LINE_WIDTH) {
    const width = Math.min(LINE_WIDTH, text.length - from);
    text.copyWithin(to, from, from + width);
    to += width;
    text[to++] = 0x0a;
  }
  return text;
}

export function linesAsText(base64: string): string {
  if (base64.length > 4096) return platform.toBinary(linesAsBytes(base64));
  // For a few lines, allocating the bytes would cost more than the rest of the message.
  let text = "";
  for (let at = 0; at < base64.length; at += LINE_WIDTH) text += `${base64.slice(at, at + LINE_WIDTH)}\n`;
  return text;
}
