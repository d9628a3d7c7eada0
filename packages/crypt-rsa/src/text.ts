// Bytes that may be text, and text that may stand for bytes.

/** `\x` is how PostgreSQL starts it. */
const HEX = /^(?:\\x)?([\da-f]*)$/i;
/** With either alphabet's last two characters, and with or without padding. */
const BASE64 = /^([\w+/-]*)={0,2}$/;

export function textOf(bytes: Uint8Array): string {
  // UTF-16 starts with a byte order mark, or else with a character of which one byte is zero.
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  return new TextDecoder(first === 0xfe || first === 0 ? "utf-16be" : "utf-8").decode(bytes);
}

/**
 * What `text` stands for if it is all hex, or else all Base64, white space aside. A block of RSA has next to no chance
 * of being either, so no option need say which is meant.
 */
export function decodeBare(text: string): Buffer | undefined {
  const letters = text.replace(/\s+/g, "");
  const hex = HEX.exec(letters)?.[1];
  // Buffer would pass over a character too many.
  if (hex !== undefined) return hex.length % 2 === 1 ? undefined : Buffer.from(hex, "hex");
  const base64 = BASE64.exec(letters)?.[1];
  return base64 === undefined || base64.length % 4 === 1 ? undefined : Buffer.from(base64, "base64");
}
