import { ArmourError, isArmourError } from "@armour/errorhandler";
import { asBytes, encodeText } from "./bytes.js";
import { checkNameBytes } from "./limits.js";
import { quote } from "./names.js";

/** A string is written as UTF-8, and a number as `String(n)`. */
export type Value = string | number | Uint8Array | ArrayBuffer;

/** Written in their own order. JavaScript puts a record's integer keys first; entries keep any order. */
export type Fields<V = Value> = Record<string, V> | Iterable<readonly [string, V]>;

/** One field, ready to be written as `head()` and then the `size` bytes of `value`. */
export class FieldRecord<Later = never> {
  readonly name: string;
  readonly size: number;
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
  head(): Uint8Array {
    return encodeText(`${this.#nameSize}\0${this.size}\0${this.name}`);
  }
}

/** The content bytes of `fields`. Throws `INVALID_INPUT`, naming the field at fault. */
export function serialize(fields: Fields): Uint8Array {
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
export function toRecords<Later = never>(
  fields: Fields<Value | NoInfer<Later>>,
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

function bytesOf(name: string, value: unknown): Uint8Array {
  if (typeof value === "number") return encodeText(String(value));
  if (typeof value === "string") {
    if (!value.isWellFormed()) throw invalid(`the value of field ${quote(name)} has a lone surrogate`);
    return encodeText(value);
  }
  if (value === undefined || value === null) throw invalid(`field ${quote(name)} has no value`);
  const bytes = asBytes(value);
  if (bytes) return bytes;
  throw invalid(`field ${quote(name)} must be a string, a number, or a Uint8Array or ArrayBuffer that is not detached`);
}

function notAPair(index: number): ArmourError {
  return invalid(`entry ${index + 1} of the content is not a [name, value] pair with a string for its name`);
}

function invalid(message: string): ArmourError {
  return new ArmourError("INVALID_INPUT", message);
}
