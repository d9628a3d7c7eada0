// The signs by which a block is known to be ours, however damaged.
import { Base64Decoder } from "../base64.js";
import { isZlibHeader } from "../zlib.js";

export const CHECKSUM = "=[A-Za-z0-9+/]{22}==";
const OPENS_WITH_CHECKSUM = new RegExp(`^[\\s\x80-\xff]*${CHECKSUM}`);

const start = /* @__PURE__ */ new Uint8Array(9);

/** Whether this Base64, spaces aside, starts like a zlib stream or, if not `compress`, like a field record. */
export function opensData(text: string, compress: boolean): boolean {
  const decoder = new Base64Decoder(start);
  const end = Math.min(text.length, 200);
  for (let at = 0; at < end && decoder.length < start.length; ) {
    const stop = decoder.decode(text, at, Math.min(end, at + start.length - decoder.length));
    const code = stop === at ? text.charCodeAt(at) : 0;
    if (code > 0x20 && code < 0x80) break;
    at = Math.max(stop, at + 1);
  }
  const opens = compress ? isZlibHeader(start[0] as number, start[1] as number) : opensRecord();
  start.fill(0);
  return opens && decoder.length >= 2;
}

function opensRecord(): boolean {
  const digit = (at: number): boolean => (start[at] ?? 0) >= 0x30 && (start[at] ?? 0) <= 0x39;
  let at = 0;
  while (digit(at)) at++;
  return at === start.length || (at > 0 && start[at] === 0 && digit(at + 1));
}

/** The same, or the checksum of an empty body. */
export function opensBody(text: string, compress: boolean): boolean {
  return opensData(text, compress) || OPENS_WITH_CHECKSUM.test(text.slice(0, 200));
}
