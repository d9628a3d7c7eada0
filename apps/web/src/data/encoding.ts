/** A control character other than a tab or a line end. */
const NOT_IN_TEXT = /[\0-\b\v\f\x0e-\x1f\x7f-\x9f]/;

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
