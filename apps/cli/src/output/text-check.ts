import { isUtf8 } from "node:buffer";

const NO_BYTES = new Uint8Array(0);

/** Finds out whether bytes that come in pieces are text: valid UTF-8 without NUL. A TextDecoder is slow to make. */
export class TextCheck {
  #text = true;
  /** The start of a character that the next piece must complete. */
  #held = NO_BYTES;

  add(piece: Uint8Array): void {
    if (!this.#text) return;
    const bytes = this.#held.length > 0 ? Buffer.concat([this.#held, piece]) : piece;
    const end = endOfWholeCharacters(bytes);
    this.#text = !piece.includes(0) && isUtf8(bytes.subarray(0, end));
    this.#held = end < bytes.length ? Uint8Array.from(bytes.subarray(end)) : NO_BYTES;
  }

  /** The answer. `cut` excuses a last character that is incomplete. */
  end(cut = false): boolean {
    return this.#text && (cut || this.#held.length === 0);
  }
}

function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    // A character's first byte starts with a 1 for each of its bytes, unless it is ASCII. Its other bytes have one.
    const ones = Math.clz32(~((bytes[at] as number) << 24));
    if (ones !== 1) return ones <= 4 && at + ones > bytes.length ? at : bytes.length;
  }
  return bytes.length;
}
