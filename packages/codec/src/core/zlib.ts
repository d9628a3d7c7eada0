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
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let low = sum & 0xffff;
  let high = sum >>> 16;
  for (let at = 0; at < bytes.length; ) {
    // 2048 bytes keep both sums within 31 bits, so the division is needed only that often.
    const end = Math.min(bytes.length, at + 2048);
    for (; at + 4 <= end; at += 4) {
      // Bytes a, b, c, d add a+b+c+d to one sum and 4a+3b+2c+d to the other. Each product's top half has two terms.
      const word = view.getInt32(at, true);
      const ac = word & 0xff00ff;
      const bd = (word >> 8) & 0xff00ff;
      high = (high + (low << 2) + ((Math.imul(ac, 0x40002) + Math.imul(bd, 0x30001)) >>> 16)) | 0;
      low = (low + (Math.imul(ac + bd, 0x10001) >>> 16)) | 0;
    }
    for (; at < end; at++) {
      low = (low + (bytes[at] as number)) | 0;
      high = (high + low) | 0;
    }
    low %= 65521;
    high %= 65521;
  }
  return high * 65536 + low;
}
