export const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

const VALUES = /* @__PURE__ */ Int8Array.from({ length: 256 }, (_, code) =>
  ALPHABET.indexOf(String.fromCharCode(code)),
);

/** The six bits that a character of a binary string stands for, or -1. */
export function sextet(code: number): number {
  return VALUES[code & 0xff] as number;
}

/** Decodes Base64 that comes in stretches of any length. It skips nothing: the caller deals with what stops it. */
export class Base64Decoder {
  readonly output: Uint8Array;
  length: number;
  #bits = 0;
  #bitCount = 0;

  constructor(output: Uint8Array, length = 0) {
    this.output = output;
    this.length = length;
  }

  /** Appends to `output`, and gives the position of the first character that is not Base64, or else `end`. */
  decode(text: string, start: number, end: number): number {
    const output = this.output;
    let length = this.length;
    let bits = this.#bits;
    let bitCount = this.#bitCount;
    let at = start;
    for (; bitCount === 0 && at + 4 <= end; at += 4) {
      const high = (sextet(text.charCodeAt(at)) << 18) | (sextet(text.charCodeAt(at + 1)) << 12);
      const group = high | (sextet(text.charCodeAt(at + 2)) << 6) | sextet(text.charCodeAt(at + 3));
      if (group < 0) break;
      output[length++] = group >> 16;
      output[length++] = group >> 8;
      output[length++] = group;
    }
    for (; at < end; at++) {
      const value = sextet(text.charCodeAt(at));
      if (value < 0) break;
      bits = ((bits & 0xff) << 6) | value;
      bitCount += 6;
      if (bitCount >= 8) {
        bitCount -= 8;
        output[length++] = bits >> bitCount;
      }
    }
    this.length = length;
    this.#bits = bits;
    this.#bitCount = bitCount;
    return at;
  }
}
