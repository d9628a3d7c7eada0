import { Slicer } from "../../core/read/slicer.js";
import type { Cursor } from "./cursor.js";
import { Utf16Converter } from "./utf16.js";

/** Turns the caller's strings or bytes into the reader's one form of text: UTF-8 or 8-bit, as a binary string. */
export class Input {
  readonly #slicer = new Slicer();
  readonly #utf16 = new Utf16Converter();

  /** `piece` must stay as it is until `feed` has given false. */
  push(piece: unknown): void {
    this.#slicer.push(piece);
  }

  end(): void {
    this.#slicer.end();
  }

  /** Gives the cursor more text, or the news that there is no more. False if there is nothing to give. */
  feed(cursor: Cursor): boolean {
    const slicer = this.#slicer;
    if (!this.#utf16.pending && slicer.pending) this.#utf16.push(slicer.next());
    if (this.#utf16.pending) this.#utf16.feed(cursor);
    else if (slicer.pending) return true;
    else if (!slicer.done || cursor.ended) return false;
    cursor.ended = slicer.done && !this.#utf16.pending;
    return true;
  }
}
