import { ArmourError, isArmourError } from "@armour/errorhandler";
import { encodeText } from "./bytes.js";
import type { Bytes, FieldsOf, JsonValue, Value } from "./fields.js";
import { checkNameBytes } from "./limits.js";
import { quote } from "./names.js";
import { bytesOf } from "./values.js";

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
    return encodeText(`${this.#nameSize}\0${this.size}\0${this.name}`);
  }
}

/**
 * The content bytes of `fields`. Throws `INVALID_INPUT`, naming the field at fault.
 *
 * @example
 * serialize({ id: 42 }); // the bytes of "2\x002\x00id42"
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
  sizeOf?: (value: unknown) => number | undefined,
): FieldRecord<Later>[] {
  const records: FieldRecord<Later>[] = [];
  let nameBytes = 0;
  for (const [name, given] of entriesOf(fields)) {
    if (typeof name !== "string") throw notAPair(records.length);
    if (!name.isWellFormed()) throw invalid(`the field name ${quote(name)} has a lone surrogate`);
    const nameSize = /[^\0-\x7f]/.test(name) ? encodeText(name).length : name.length;
    nameBytes += nameSize;
    checkNameBytes(records.length + 1, nameSize, nameBytes);
    const promised = sizeOf?.(given);
    const value = promised === undefined ? bytesOf(name, given) : (given as Later);
    const size = promised ?? (value as Uint8Array).length;
    if (!Number.isSafeInteger(size) || size < 0) throw invalid(`field ${quote(name)} has no valid size`);
    records.push(new FieldRecord(name, nameSize, size, value));
  }
  return records;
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
    throw isArmourError(cause) ? cause : new ArmourError("INVALID_INPUT", "the content cannot be read", { cause });
  }
  throw invalid("the content must be a record of fields, or [name, value] entries");
}

function distinct(entries: Iterable<unknown>): Map<string, unknown> {
  const fields = new Map<string, unknown>();
  for (const entry of entries) {
    if (!Array.isArray(entry) || typeof entry[0] !== "string") throw notAPair(fields.size);
    const count = fields.size;
    if (fields.set(entry[0], entry[1]).size === count) throw invalid(`field ${quote(entry[0])} is given twice`);
  }
  return fields;
}

function notAPair(index: number): ArmourError {
  return invalid(`entry ${index + 1} of the content is not a [name, value] pair with a string for its name`);
}

function invalid(message: string): ArmourError {
  return new ArmourError("INVALID_INPUT", message);
}
