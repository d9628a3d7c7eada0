/** Bytes as text for the eye or the clipboard. The codec itself is given the bytes. */
export function textOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff ? second === 0xfe : first !== 0 && second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe ? second === 0xff : first === 0 && second !== 0) return new TextDecoder("utf-16be").decode(bytes);
  // UTF-16 can also follow 8-bit text, when another program has appended it. Without its NULs it is legible.
  return (asUtf8(bytes) ?? new TextDecoder("windows-1252").decode(bytes)).replaceAll("\0", "");
}

/** Undefined if they are not UTF-8. If the bytes are `cut` from more, their last character may be incomplete. */
export function asUtf8(bytes: Uint8Array, cut = false): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: cut });
  } catch {
    return undefined;
  }
}
