// Gathers a whole message's text, for the writer that does not stream.
import { platform } from "#platform";
import { toError } from "../errors.js";
import { LINE_WIDTH } from "../message.js";
import { linesLength, writeLines } from "./lines.js";

// V8's limit, the lowest of the engines, so that every runtime refuses the same messages.
const MAX_STRING_LENGTH = 2 ** 29 - 24;

// Fresh memory costs more than all the rest of a long message, so the last buffer is used again if it still exists.
let lastBuffer: WeakRef<Uint8Array> | undefined;

/** Builds a message as a binary string: a short one by joining strings, a long one in a buffer. */
export class TextBuilder {
  #text: string;
  #buffer: Uint8Array | undefined;
  #length = 0;

  /** `expected` is the least that the whole text will take. */
  constructor(opening: string, expected: number) {
    this.#text = opening;
    if (expected > 4096) this.#reserve(expected);
  }

  addLines(base64: string): void {
    if (this.#buffer || base64.length > 4096) {
      const size = linesLength(base64.length);
      writeLines(base64, this.#reserve(size), this.#length);
      this.#length += size;
    } else
      for (let at = 0; at < base64.length; at += LINE_WIDTH) this.#text += `${base64.slice(at, at + LINE_WIDTH)}\n`;
  }

  finish(closing: string): string {
    if (!this.#buffer) return this.#text + closing;
    const buffer = this.#reserve(closing.length);
    platform.writeBinary(closing, buffer, this.#length);
    this.#length += closing.length;
    return platform.toBinary(buffer.subarray(0, this.#length));
  }

  wipe(): void {
    this.#buffer?.fill(0, 0, this.#length);
  }

  /** The buffer, holding all the text so far, with room for `size` more. */
  #reserve(size: number): Uint8Array {
    const needed = this.#length + this.#text.length + size;
    if (needed > MAX_STRING_LENGTH) {
      throw toError({
        code: "LIMIT_EXCEEDED",
        reason: "too-large-for-memory",
        message: "the text would be longer than 512 MiB",
      });
    }
    if (this.#buffer && needed <= this.#buffer.length) return this.#buffer;
    let buffer = lastBuffer?.deref();
    if (!buffer || buffer.length < needed) {
      buffer = platform.allocate(Math.min(MAX_STRING_LENGTH, needed + this.#length + 1024));
      // Older workerd has no WeakRef, and a strong reference would keep the buffer for ever.
      if (typeof WeakRef === "function") lastBuffer = new WeakRef(buffer);
    }
    if (this.#buffer) buffer.set(this.#buffer.subarray(0, this.#length));
    this.wipe();
    platform.writeBinary(this.#text, buffer, this.#length);
    this.#length += this.#text.length;
    this.#text = "";
    this.#buffer = buffer;
    return buffer;
  }
}
