// The text to read, with the way back to its bytes: a header keeps those, so an edit elsewhere must not change them.
import { asUtf8 } from "./encoding.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

export interface Source {
  /** For the eye, with the line ends that it came with. */
  text: string;
  /** A `mixed` file has no encoding that gives its bytes back, so it cannot be edited. */
  encoding: Encoding | "mixed";
  /** Of a file, until it is edited. */
  bytes?: Uint8Array;
  /** Whether any of it was typed, and so is nowhere else. */
  typed?: boolean;
}

const BOM = "\ufeff";
/** What a decoder gives for half a character. */
const BROKEN = "\ufffd";

export function fromText(text: string): Source {
  return { text, encoding: "utf-8" };
}

export function fromFile(bytes: Uint8Array): Source {
  const encoding = wideEncodingOf(bytes) ?? (asUtf8([bytes]) === undefined ? "windows-1252" : "utf-8");
  const text = new TextDecoder(encoding).decode(bytes);
  const mixed = text.includes("\0") || (encoding !== "utf-8" && text.includes(BROKEN));
  // UTF-16 can also follow 8-bit text, when another program has appended it. Without its NULs it is legible.
  return { text: text.replaceAll("\0", ""), encoding: mixed ? "mixed" : encoding, bytes };
}

/** By a BOM, or by the NUL in a first character that is ASCII. */
function wideEncodingOf([first, second]: Uint8Array): Encoding | undefined {
  if (first === 0xff ? second === 0xfe : first !== 0 && second === 0) return "utf-16le";
  if (first === 0xfe ? second === 0xff : first === 0 && second !== 0) return "utf-16be";
  return undefined;
}

/** What the codec is given. */
export function inputOf({ text, encoding, bytes }: Source): string | Uint8Array {
  if (bytes) return bytes;
  if (encoding === "utf-8") return text;
  return encoding === "windows-1252" ? toWindows1252(text) : toUtf16(BOM + text, encoding === "utf-16le");
}

/** A character that this encoding lacks is given in UTF-8. */
function toWindows1252(text: string): Uint8Array {
  const characters = new TextDecoder("windows-1252").decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const byteOf = new Map([...characters].map((character, byte) => [character, byte]));
  const utf8 = new TextEncoder();
  const bytes = new Uint8Array(utf8.encode(text).length);
  let end = 0;
  for (const character of text) {
    const byte = byteOf.get(character);
    if (byte === undefined) end += utf8.encodeInto(character, bytes.subarray(end)).written;
    else bytes[end++] = byte;
  }
  return bytes.subarray(0, end);
}

function toUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), littleEndian);
  return new Uint8Array(view.buffer);
}
