// The signs by which a block is known to be ours, however damaged.
import { sextet } from "../base64.js";
import { isZlibHeader } from "../zlib.js";

export const CHECKSUM = "=[A-Za-z0-9+/]{22}==";
const ANY_CHECKSUM = new RegExp(CHECKSUM);
const OPENS_WITH_CHECKSUM = new RegExp(`^[\\s\x80-\xff]*${CHECKSUM}`);

function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** Whether a whole body starts with what could be the length of a name. */
export function mayHoldField([first = 0, second = 0]: Uint8Array): boolean {
  return isDigit(first) && (second === 0 || isDigit(second));
}

/** Whether this Base64, spaces aside, starts like a zlib stream or, if not `compress`, like a field record. */
export function opensData(text: string, compress: boolean): boolean {
  let bits = 0;
  let sextets = 0;
  let index = 0;
  let last = 0;
  for (let at = 0; at < text.length && at < 200; at++) {
    const code = text.charCodeAt(at);
    if (code <= 0x20 || code >= 0x80) continue;
    if (sextet(code) < 0) return false;
    bits = (bits << 6) | sextet(code);
    if (++sextets % 4 === 1) continue;
    const byte = (bits >> ((sextets * 6) % 8)) & 0xff;
    const digit = isDigit(byte);
    // A record starts with digits, a NUL and a digit. So many digits that no NUL is in sight count too.
    if (index > 0 && compress) return isZlibHeader(last, byte);
    if (index > 0 && (last === 0 || index === 8)) return digit;
    if (!compress && !digit && (byte !== 0 || index === 0)) return false;
    last = byte;
    index++;
  }
  return false;
}

/** The same, or the checksum of an empty body. */
export function opensBody(text: string, compress: boolean): boolean {
  return opensData(text, compress) || OPENS_WITH_CHECKSUM.test(text.slice(0, 200));
}

/** Whether text that cannot be taken apart has the start of a body in it, or a checksum. */
export function holdsBody(text: string): boolean {
  const words = text.slice(0, 1024).split(/[^A-Za-z0-9+/]/);
  return words.some((word) => opensData(word, false)) || ANY_CHECKSUM.test(text.slice(-1024));
}
