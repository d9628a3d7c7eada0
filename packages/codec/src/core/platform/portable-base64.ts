// Base64 by the engine's own methods where it has them, and else by ours.
import { ALPHABET, Base64Decoder } from "../sextets.js";

interface MaybeNative extends Uint8Array {
  toBase64?(): string;
  setFromBase64?(text: string): { written: number };
}

const ascii = /* @__PURE__ */ new TextDecoder();
const LETTERS = /* @__PURE__ */ Uint8Array.from(ALPHABET, (letter) => letter.charCodeAt(0));

export function encodeBase64(bytes: MaybeNative): string {
  if (bytes.toBase64) return bytes.toBase64();
  const text = new Uint8Array(Math.ceil(bytes.length / 3) * 4);
  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    const group = ((bytes[from] as number) << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0);
    for (let shift = 18; shift >= 0; shift -= 6) text[to++] = LETTERS[(group >> shift) & 63] as number;
  }
  return ascii.decode(text.fill(0x3d, Math.ceil((bytes.length * 4) / 3)));
}

/** The engine also skips tabs and form feeds. One that stands for a letter still makes the count too low. */
export function decodeBase64(text: string, output: Uint8Array, offset: number): number {
  const rest: MaybeNative = output.subarray(offset);
  try {
    return rest.setFromBase64 ? rest.setFromBase64(text).written : decodeByHand(text, rest);
  } catch {
    return 0;
  }
}

function decodeByHand(text: string, output: Uint8Array): number {
  const decoder = new Base64Decoder(output);
  let at = -1;
  do at = decoder.decode(text, at + 1, text.length);
  while (at < text.length && "\n\r ".includes(text.charAt(at)));
  return decoder.length;
}
