// Menders work on real strings, and must not lose a byte that is not UTF-8. Such a byte stands in a string as a lone
// surrogate, from U+DC80 to U+DCFF, and becomes itself again for the parser.
import { platform } from "#platform";
import { toText } from "../../core/parse/parser.js";

const LONE_BYTE = 0xdc00;

/** In a binary string: a run of UTF-8 sequences, or else one byte that starts none. */
export const HIGH_BYTES =
  /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}){1,64}|[\x80-\xff]/g;

/** In a real string: a lone byte, or a run of other characters beyond ASCII. */
export const BEYOND_ASCII = /[\udc80-\udcff]|[^\0-\x7f\udc80-\udcff]{1,64}/gu;

/** For a match of `HIGH_BYTES`. */
export function decodeRun(run: string): string {
  const text = run.length > 1 ? toText(run) : run;
  return text === run ? run.replace(/./gs, (byte) => String.fromCharCode(LONE_BYTE + byte.charCodeAt(0))) : text;
}

/** For a match of `BEYOND_ASCII`. */
export function encodeRun(run: string): string {
  const byte = run.charCodeAt(0) - LONE_BYTE;
  return byte >= 0x80 && byte <= 0xff ? String.fromCharCode(byte) : platform.textToBinary(run);
}

/**
 * A pattern for escapes that hold a byte as two hex digits after `mark`: `%2B`, or `%C3%A9`. A match is one ASCII
 * character, so that each can be traced to its place, or else a run of other bytes.
 */
export function hexEscapes(mark: string): string {
  return `${mark}[0-7][\\da-fA-F]|(?:${mark}[89a-fA-F][\\da-fA-F]){1,256}`;
}

/** For a match of `hexEscapes`. */
export function fromHexEscapes(run: string): string {
  const toByte = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  const last = toByte(run, run.slice(-2));
  return last < "\x80" ? last : run.replace(/[^\da-f]{1,2}([\da-f]{2})/gi, toByte).replace(HIGH_BYTES, decodeRun);
}
