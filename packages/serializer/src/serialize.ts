import { type ArmourError, isArmourError } from "@armour/errorhandler";
import { encodeText, hasLoneSurrogate } from "./bytes.js";
import { failure } from "./errors.js";
import type { Bytes, FieldsOf, JsonValue, Value } from "./fields.js";
import { checkNameBytes } from "./limits.js";
import { quote } from "./names.js";
import { bytesOf } from "./values.js";

const NOT_ASCII = /[^\0-\x7f]/;

/** One field, ready to be written as `head()` and then the `size` bytes of `value`. */
export class FieldRecord<Later = never> {
  /** As it was given. */
  readonly name: string;
  /** Of the value, in bytes. */
  readonly size: number;
  /** The caller's own bytes where it gave bytes, or the value that `sizeOf` let through. */
  readonly value: Uint8Array | Later;
  /** Of the head and the value together. */
  readonly length: number;
  readonly #nameSize: number;

  constructor(name: string, nameSize: number, size: number, value: Uint8Array | Later) {
    this.name = name;
    this.size = size;
    this.value = value;
    this.length = String(nameSize).length + String(size).length + 2 + nameSize + size;
    this.#nameSize = nameSize;
  }

  /** The two lengths and the name. Made when asked for, since keeping many small arrays is slow. */
  head(): Bytes {
    const head = new Uint8Array(this.length - this.size);
    // Each length is followed by a NUL, which a new array already has.
    const sizeStart = writeAscii(String(this.#nameSize), head, 0) + 1;
    const nameStart = writeAscii(String(this.size), head, sizeStart) + 1;
    if (this.#nameSize === this.name.length) writeAscii(this.name, head, nameStart);
    else head.set(encodeText(this.name), nameStart);
    return head;
  }
}

/** Gives the position after the text. */
function writeAscii(text: string, bytes: Uint8Array, start: number): number {
  for (let at = 0; at < text.length; at++) bytes[start + at] = text.charCodeAt(at);
  return start + text.length;
}

/**
 * The content bytes of `fields`. Throws `INVALID_INPUT`, naming the field at fault.
 *
 * @example
 * new TextDecoder().decode(serialize({ id: 42 })); // "2\x002\x00id42"
 */
export function serialize<Shape = never>(fields: FieldsOf<Shape>): Bytes {
  const records = toRecords(fields);
  const bytes = new Uint8Array(records.reduce((total, { length }) => total + length, 0));
  let at = 0;
  for (const record of records) {
    bytes.set(record.head(), at);
    at += record.length;
    bytes.set(record.value, at - record.size);
  }
  return bytes;
}

/**
 * The incremental form of `serialize`: checks every field and copies no value. With `sizeOf`, values whose bytes
 * come later are let through; it gives the size of such a value, and undefined for any other.
 */
export function toRecords<Later = never, Shape = never>(
  fields: FieldsOf<Shape, Value | JsonValue | NoInfer<Later>>,
  sizeOf?: (value: unknown, name: string) => number | undefined,
): FieldRecord<Later>[] {
  const records: FieldRecord<Later>[] = [];
  let nameBytes = 0;
  for (const [name, given] of entriesOf(fields)) {
    if (typeof name !== "string") throw notAPair(records.length);
    const nameSize = sizeOfName(name);
    nameBytes += nameSize;
    checkNameBytes(records.length + 1, nameSize, nameBytes);
    const promised = sizeOf?.(given, name);
    const value = promised === undefined ? bytesOf(name, given) : (given as Later);
    const size = promised ?? (value as Uint8Array).length;
    if (!Number.isSafeInteger(size) || size < 0) throw invalid(`field ${quote(name)} has no valid size`);
    records.push(new FieldRecord(name, nameSize, size, value));
  }
  return records;
}

function sizeOfName(name: string): number {
  if (!NOT_ASCII.test(name)) return name.length;
  if (hasLoneSurrogate(name)) throw invalid(`the field name ${quote(name)} has a lone surrogate`);
  return encodeText(name).length;
}

function entriesOf(fields: unknown): Iterable<readonly [unknown, unknown]> {
  if (fields instanceof Map) return fields;
  try {
    if (typeof fields === "object" && fields !== null) {
      if (Symbol.iterator in fields) return distinct(fields as Iterable<unknown>);
      // A Promise or a Blob has no entries, and must not pass for empty content.
      if (!(Symbol.toStringTag in fields)) return Object.entries(fields);
    }
  } catch (cause) {
    throw isArmourError(cause) ? cause : failure("bad-argument", "the content cannot be read", cause);
  }
  throw invalid("the content must be a record of fields, or [name, value] entries");
}

function distinct(entries: Iterable<unknown>): Map<string, unknown> {
  const fields = new Map<string, unknown>();
  for (const entry of entries) {
    if (!Array.isArray(entry) || typeof entry[0] !== "string") throw notAPair(fields.size);
    const count = fields.size;
    if (fields.set(entry[0], entry[1]).size === count)
      throw failure("repeated-field", `field ${quote(entry[0])} is given twice`);
  }
  return fields;
}

function notAPair(index: number): ArmourError {
  return invalid(`entry ${index + 1} of the content is not a [name, value] pair with a string for its name`);
}

function invalid(message: string): ArmourError {
  return failure("bad-argument", message);
}
