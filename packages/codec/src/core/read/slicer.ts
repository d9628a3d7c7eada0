import { platform } from "#platform";
import { isBytes } from "../bytes.js";
import { invalid } from "../errors.js";
import { LINE_WIDTH } from "../message.js";

// Strings this short are cheap to make and to collect, and no pattern ever runs over much more at once.
const SLICE = 64 * 1024;

/** Cuts the caller's pieces into short binary strings. A string gives its UTF-8, and bytes stay as they are. */
export class Slicer {
  #piece: string | Uint8Array = "";
  #at = 0;
  /** The first half of a pair, which waits for the second. */
  #surrogate = "";
  #ended = false;

  /** `piece` must stay as it is while anything is `pending`. */
  push(piece: unknown): void {
    if (typeof piece !== "string" && !isBytes(piece)) throw invalid("the input must be a string or a Uint8Array");
    this.#piece = piece;
    this.#at = 0;
  }

  end(): void {
    this.#ended = true;
  }

  /** Whether there is a next slice. */
  get pending(): boolean {
    return this.#at < this.#piece.length || (this.#ended && this.#surrogate !== "");
  }

  /** Whether there will never be another. */
  get done(): boolean {
    return this.#ended && !this.pending;
  }

  /** Empty if nothing is pending. */
  next(): string {
    const piece = this.#piece;
    const start = this.#at;
    if (start >= piece.length) return this.#encode("", this.#ended);
    this.#at += SLICE;
    if (this.#at < piece.length) this.#at = afterLastLine(piece, this.#at);
    if (typeof piece === "string") return this.#encode(piece.slice(start, this.#at), false);
    return platform.toBinary(piece.subarray(start, this.#at));
  }

  #encode(slice: string, last: boolean): string {
    const text = this.#surrogate + slice;
    const waits = !last && (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    this.#surrogate = waits ? text.slice(-1) : "";
    return platform.textToBinary(waits ? text.slice(0, -1) : text);
  }
}

/** A slice of a body that ends with its line leaves nothing to be joined to the next, which would copy that. */
function afterLastLine(piece: string | Uint8Array, end: number): number {
  for (let at = end; at >= end - LINE_WIDTH; at--) if (piece[at - 1] === "\n" || piece[at - 1] === 0x0a) return at;
  return end;
}
