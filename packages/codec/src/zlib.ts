// The wrapping that makes a deflate stream a zlib stream (RFC 1950).

/** How far back a deflate stream may refer. */
export const WINDOW_BYTES = 32 * 1024;

export function isZlibHeader(first: number, second: number): boolean {
  const deflate = (first & 0x0f) === 8 && first >> 4 <= 7;
  const needsDictionary = (second & 0x20) !== 0;
  return deflate && !needsDictionary && (first * 256 + second) % 31 === 0;
}

/** Continues an Adler-32, which starts at 1. */
export function adler32(sum: number, bytes: Uint8Array): number {
  let low = sum & 0xffff;
  let high = sum >>> 16;
  for (let at = 0; at < bytes.length; ) {
    // 2048 bytes keep both sums within 31 bits, so the division is needed only that often.
    for (const end = Math.min(bytes.length, at + 2048); at < end; at++) {
      low = (low + (bytes[at] as number)) | 0;
      high = (high + low) | 0;
    }
    low %= 65521;
    high %= 65521;
  }
  return high * 65536 + low;
}
