import { platform } from "#platform";
import { fromBinary } from "../../core/bytes.js";
import { WIDE } from "../../core/read/faults.js";
import type { Cursor } from "./cursor.js";
import { type Decoder, decoderOf, type Utf16 } from "./utf16-decoder.js";

const NARROW = /BEGIN /;
const RECENT_BYTES = 512;

/**
 * Passes 8-bit text through, and turns UTF-16 into UTF-8. The first two bytes choose, and a sign of the other
 * encoding overrules them from its line on: a file may lack a BOM, or have been appended to by another program.
 */
export class Utf16Converter {
  #decoder: Decoder | undefined;
  /** To make one takes as long as to read a small message, and a text may change its encoding on every line. */
  readonly #decoders = new Map<Utf16, Decoder>();
  #pending = "";
  #recent = "";
  #offset = 0;
  /** The start of the line on which the encoding changed, to be read again in the new one. */
  #replay = "";

  push(binary: string): void {
    this.#pending += binary;
  }

  /** Whether there is anything to feed. */
  get pending(): boolean {
    return this.#pending.length >= (this.#offset === 0 ? 2 : 1) || this.#replay !== "";
  }

  /** Gives the cursor all that is pending as one piece, since the reader looks back over some text at each. */
  feed(cursor: Cursor): void {
    let piece = "";
    while (this.pending) {
      if (this.#offset === 0) this.#use(encodingOf(this.#pending));
      cursor.markWidth(piece.length, this.#decoder !== undefined);
      piece += this.#nextStretch();
    }
    cursor.append(piece);
  }

  /** The text up to the next change of encoding. */
  #nextStretch(): string {
    const change = this.#find(this.#decoder ? NARROW : WIDE);
    const raw = change < 0 ? this.#pending : this.#pending.slice(0, change);
    this.#pending = this.#pending.slice(raw.length);
    this.#offset += raw.length;
    this.#recent = (raw.length < RECENT_BYTES ? this.#recent + raw : raw).slice(-RECENT_BYTES);
    const text = this.#convert(this.#replay + raw);
    this.#replay = "";
    if (change >= 0) this.#changeEncoding();
    return text;
  }

  /** Where in the pending text the sign ends, or -1. */
  #find(sign: RegExp): number {
    // Looking for one byte is far cheaper, and text in 8 bits has no NUL.
    if (sign === WIDE && !this.#pending.includes("\0")) return -1;
    const before = this.#recent.slice(sign === WIDE ? -11 : -5);
    const match = sign.exec(before + this.#pending);
    return match ? match.index + match[0].length - before.length : -1;
  }

  /** The line has been passed on garbled. A NUL stands between that and its second reading. */
  #changeEncoding(): void {
    const line = this.#recent.slice(this.#recent.lastIndexOf("\n") + 1);
    // The sign fits both byte orders. In big-endian text it starts in the middle of a unit, after a NUL.
    const bigEndian = this.#offset % 2 === 1 && this.#recent.at(-13) === "\0";
    this.#recent = "";
    this.#replay = this.#decoder ? `\0${line}` : line.slice((line.length + (bigEndian ? 1 : 0)) % 2);
    this.#use(this.#decoder ? undefined : bigEndian ? "utf-16be" : "utf-16le");
  }

  #use(encoding: Utf16 | undefined): void {
    // This drops any half of a character that it holds.
    this.#decoder?.decode();
    this.#decoder = encoding && (this.#decoders.get(encoding) ?? decoderOf(encoding));
    if (encoding) this.#decoders.set(encoding, this.#decoder as Decoder);
  }

  #convert(raw: string): string {
    if (!this.#decoder) return raw;
    return platform.textToBinary(this.#decoder.decode(fromBinary(raw), { stream: true }));
  }
}

function encodingOf(start: string): Utf16 | undefined {
  const first = start.charCodeAt(0);
  const second = start.charCodeAt(1);
  if (first === 0xff ? second === 0xfe : first !== 0 && second === 0) return "utf-16le";
  if (first === 0xfe ? second === 0xff : first === 0 && second !== 0) return "utf-16be";
  return undefined;
}
