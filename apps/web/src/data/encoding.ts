/** A control character other than a tab or a line end. */
const NOT_IN_TEXT = /[\0-\b\v\f\x0e-\x1f\x7f-\x9f]/;
const BOM = /^\ufeff/;

/** A file as text for the eye. The codec itself is given the bytes. */
export function textOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff ? second === 0xfe : first !== 0 && second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe ? second === 0xff : first === 0 && second !== 0) return new TextDecoder("utf-16be").decode(bytes);
  const text = asUtf8([bytes])?.replace(BOM, "") ?? new TextDecoder("windows-1252").decode(bytes);
  // UTF-16 can also follow 8-bit text, when another program has appended it. Without its NULs it is legible.
  return text.replaceAll("\0", "");
}

/** The text that gives exactly these bytes, or undefined if they are not UTF-8. */
export function asUtf8(pieces: Uint8Array[]): string | undefined {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    return pieces.map((piece) => decoder.decode(piece, { stream: true })).join("") + decoder.decode();
  } catch {
    return undefined;
  }
}

export function isText(pieces: Uint8Array[]): boolean {
  const text = asUtf8(pieces);
  return text !== undefined && !NOT_IN_TEXT.test(text);
}
