import type { Bytes } from "./fields.js";

const encoder = /* @__PURE__ */ new TextEncoder();

/** With the flag `u` a whole pair is one character, so only half of one matches. */
const LONE_SURROGATE = /[\ud800-\udfff]/u;

/** UTF-8 has no bytes for one. The engine's own test, where it has one, is ten times as fast as the pattern. */
export function hasLoneSurrogate(text: string & { isWellFormed?(): boolean }): boolean {
  return text.isWellFormed ? !text.isWellFormed() : LONE_SURROGATE.test(text);
}

export function encodeText(text: string): Bytes {
  if (text.length > 64) return encoder.encode(text);
  // An array this small lives on the heap, and filling it by hand is ten times as fast as a TextEncoder call.
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f) return encoder.encode(text);
    bytes[at] = code;
  }
  return bytes;
}

/** A Uint8Array or ArrayBuffer, of any realm, as bytes. Undefined for anything else, or if it is detached. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (value instanceof Uint8Array && value.length > 0) return value;
  try {
    const kind = Object.prototype.toString.call(value);
    if (kind === "[object ArrayBuffer]") return new Uint8Array(value as ArrayBuffer);
    if (kind === "[object Uint8Array]") return (value as Uint8Array).subarray();
  } catch {
    // Only a detached buffer throws here. Its length reads as 0, which must not pass for an empty value.
  }
  return undefined;
}

/** Undefined unless `text` is Base64 just as an encoder writes it, line breaks aside. */
export function decodeBase64(text: string): Bytes | undefined {
  const groups = text.replace(/[\r\n]/g, "");
  let binary: string;
  try {
    binary = atob(groups);
  } catch {
    return undefined;
  }
  // atob forgives spaces, lost padding and stray bits, any of which may mean that the text was cut.
  if (btoa(binary) !== groups) return undefined;
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
