// How a body of ours starts, which tells it from other armour long before its checksum does.
import { sextet } from "../../core/sextets.js";
import { isZlibHeader } from "../../core/zlib.js";

/** A length with more digits is past any limit, and is ours to refuse without waiting for its end. */
const MOST_DIGITS = 20;

/**
 * Whether the Base64 at `start`, space aside, opens a zlib stream or, if not `compress`, a record: two lengths, each
 * with a NUL after it.
 */
export function opensBody(text: string, start: number, compress: boolean): boolean {
  let [bits, sextets, lengths, digits] = [0, 0, 0, 0];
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
    if (compress) {
      if (sextets === 3) return isZlibHeader(bits >> 10, byte);
    } else if (byte === 0 && digits > 0) {
      if (++lengths === 2) return true;
      digits = 0;
    } else if (byte < 0x30 || byte > 0x39) return false;
    else if (++digits > MOST_DIGITS) return true;
  }
  return false;
}
