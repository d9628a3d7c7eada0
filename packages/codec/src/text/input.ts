import { platform } from "#platform";
import { isBytes } from "../bytes.js";
import { invalid } from "../errors.js";
import { LINE_WIDTH } from "../message.js";
import type { Cursor } from "./cursor.js";
import { Utf16Converter } from "./utf16.js";

// Strings this short are cheap to make and to collect, and no pattern ever runs over much more at once.
const SLICE = 64 * 1024;

/** Turns the caller's strings or bytes into the reader's one form of text: UTF-8 or 8-bit, as a binary string. */
export class Input {
  readonly #utf16 = new Utf16Converter();
  #piece: string | Uint8Array = "";
  #at = 0;
  #surrogate = "";
  #ended = false;

  /** `piece` must stay as it is until `feed` has given false. */
  push(piece: unknown): void {
    if (typeof piece !== "string" && !isBytes(piece)) throw invalid("the input must be a string or a Uint8Array");
    this.#piece = piece;
    this.#at = 0;
  }

  end(): void {
    this.#ended = true;
  }

  /** Gives the cursor more text, or the news that there is no more. False if there is nothing to give. */
  feed(cursor: Cursor): boolean {
    if (!this.#utf16.pending && this.#at < this.#piece.length) this.#utf16.push(this.#nextSlice());
    if (this.#utf16.pending) this.#utf16.feed(cursor);
    else if (this.#at < this.#piece.length) return true;
    else if (!this.#ended || cursor.ended) return false;
    cursor.ended = this.#ended && this.#at >= this.#piece.length && !this.#utf16.pending;
    return true;
  }

  #nextSlice(): string {
    const piece = this.#piece;
    const start = this.#at;
    this.#at += SLICE;
    if (this.#at < piece.length) this.#at = afterLastLine(piece, this.#at);
    if (typeof piece !== "string") return platform.toBinary(piece.subarray(start, this.#at));
    const text = this.#surrogate + piece.slice(start, this.#at);
    const whole = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.length - 1 : text.length;
    this.#surrogate = text.slice(whole);
    return platform.textToBinary(text.slice(0, whole));
  }
}

/** A slice of a body that ends with its line leaves nothing to be joined to the next, which would copy that. */
function afterLastLine(piece: string | Uint8Array, end: number): number {
  for (let at = end; at >= end - LINE_WIDTH; at--) if (piece[at - 1] === "\n" || piece[at - 1] === 0x0a) return at;
  return end;
}
