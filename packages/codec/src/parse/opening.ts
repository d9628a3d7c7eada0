// How a body of ours starts, which tells it from other armour long before its checksum does.
import { sextet } from "../base64.js";
import { isZlibHeader } from "../zlib.js";

/** A record starts with digits, a NUL and a digit. This many digits with no NUL in sight count too. */
const MANY_DIGITS = 8;

function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** Whether the Base64 at `start`, space aside, opens a zlib stream or, if not `compress`, a field record. */
export function opensBody(text: string, start: number, compress: boolean): boolean {
  let bits = 0;
  let sextets = 0;
  let count = 0;
  let last = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= 0x20 || code >= 0x80) {
      if (at === start) return false;
      continue;
    }
    if (sextet(code) < 0) return false;
    bits = (bits << 6) | sextet(code);
    if (++sextets % 4 === 1) continue;
    const byte = (bits >> ((sextets * 6) % 8)) & 0xff;
    if (count > 0 && compress) return isZlibHeader(last, byte);
    if (count > 0 && (last === 0 || count === MANY_DIGITS)) return isDigit(byte);
    if (!compress && !isDigit(byte) && (byte !== 0 || count === 0)) return false;
    last = byte;
    count++;
  }
  return false;
}
