import { encodeText } from "./bytes.js";

const utf8 = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });
/** Whether it puts U+FFFD for what is invalid. A polyfill may make up a character instead. */
const MARKS_INVALID = /* @__PURE__ */ marksInvalid();

const SHORT_NAME_BYTES = 32;

/** The name in `bytes` from `start` to `end`: UTF-8 where that is valid, else Latin-1. */
export function decodeName(bytes: Uint8Array, start: number, end: number): string {
  // Most names are short and ASCII, and a TextDecoder call costs more than all the rest of a small record.
  if (end - start <= SHORT_NAME_BYTES && isAscii(bytes, start, end)) return latin1(bytes, start, end);
  // A decoder that throws would cost ten times as much.
  const name = bytes.subarray(start, end);
  const text = decode(name);
  if (MARKS_INVALID && !text.includes("\ufffd")) return text;
  return areSame(encodeText(text), name) ? text : latin1(bytes, start, end);
}

function marksInvalid(): boolean {
  return utf8.decode(Uint8Array.of(0xe9)) === "\ufffd";
}

function decode(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    // A browser refuses a view of a shared or resizable buffer.
    return utf8.decode(new Uint8Array(bytes));
  }
}

function areSame(one: Uint8Array, other: Uint8Array): boolean {
  if (one.length !== other.length) return false;
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return true;
}

function isAscii(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if ((bytes[at] as number) > 0x7f) return false;
  return true;
}

function latin1(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at] as number);
  return text;
}

const PART_LENGTH = 8192;

/** V8 hashes a very long string by its length alone, which would make a plain Set of such names quadratic. */
export class NameSet {
  size = 0;
  readonly #short = new Set<string>();
  #long: { parts: Map<string, number>; names: Set<string> } | undefined;

  /** False if the name was there already. */
  add(name: string): boolean {
    if (name.length <= PART_LENGTH) this.#short.add(name);
    else {
      this.#long ??= { parts: new Map(), names: new Set() };
      const { parts, names } = this.#long;
      let key = "";
      for (let at = 0; at < name.length; at += PART_LENGTH) {
        const part = name.slice(at, at + PART_LENGTH);
        if (!parts.has(part)) parts.set(part, parts.size);
        key += `${parts.get(part)} `;
      }
      names.add(key);
    }
    const before = this.size;
    this.size = this.#short.size + (this.#long?.names.size ?? 0);
    return this.size > before;
  }
}

/** A name as an error shows it: quoted, on one line, and short. */
export function quote(name: string): string {
  return JSON.stringify(name.length > 60 ? `${name.slice(0, 60)}…` : name);
}
