/** A browser's TextDecoder refuses a view of a shared or resizable buffer, so this gives it a copy of those. */
export function decodable(bytes: Uint8Array): Uint8Array {
  const { buffer } = bytes;
  const isPlain = buffer instanceof ArrayBuffer && !("resizable" in buffer && buffer.resizable);
  return isPlain ? bytes : new Uint8Array(bytes);
}
