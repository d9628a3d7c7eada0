import { failure } from "./errors.js";
import { checkNameBytes, DEFAULT_MAX_CONTENT_BYTES, DEFAULT_MAX_FIELDS, type Limits, limitOf } from "./limits.js";
import { decodeName, NameSet, quote } from "./names.js";

/** Told of each field as it starts, and then of its value in pieces that add up to `size`. */
export interface FieldSink {
  /** `size` is what the content declares, in bytes. */
  field(name: string, size: number): void;
  /** `bytes` is a view of what was pushed: copy it to keep it. */
  data(bytes: Uint8Array): void;
}

const MAX_DIGITS = 20;

/** The incremental form of `deserialize`. It holds the names and no value. Once it has failed it stays failed. */
export class Deserializer {
  readonly #sink: FieldSink;
  readonly #maxFields: number;
  readonly #maxContentBytes: number;
  readonly #names = new NameSet();
  #part: "name length" | "value length" | "name" | "value" = "name length";
  #digits = 0;
  #number = 0;
  #nameSize = 0;
  #valueSize = 0;
  /** Bytes that the name or value being read still lacks. */
  #missing = 0;
  #splitName: Uint8Array | undefined;
  #nameBytes = 0;
  #valueBytes = 0;
  #failure: unknown;

  constructor(sink: FieldSink, limits?: Limits) {
    this.#sink = sink;
    this.#maxFields = limitOf("maxFields", limits?.maxFields, DEFAULT_MAX_FIELDS);
    this.#maxContentBytes = limitOf("maxContentBytes", limits?.maxContentBytes, DEFAULT_MAX_CONTENT_BYTES);
  }

  /** Reads the next piece of content. Throws `INCONSISTENT_CONTENT` or `LIMIT_EXCEEDED`. */
  push(bytes: Uint8Array): void {
    if (this.#failure) throw this.#failure;
    try {
      for (let at = 0; at < bytes.length; ) {
        if (this.#part === "value") at = this.#readValue(bytes, at);
        else if (this.#part === "name") at = this.#readName(bytes, at);
        else this.#readLength(bytes[at++] as number);
      }
    } catch (error) {
      this.#failure = error;
      throw error;
    }
  }

  /** Throws `INCONSISTENT_CONTENT` unless the content ended between two records. */
  end(): void {
    if (this.#failure) throw this.#failure;
    if (this.#part === "name length" && this.#digits === 0) return;
    const field = this.#names.size + (this.#part === "value" ? 0 : 1);
    throw failure("bad-record", `field ${field} is cut short in its ${this.#part}`);
  }

  #readLength(byte: number): void {
    if (byte >= 0x30 && byte <= 0x39) {
      this.#number = this.#number * 10 + (byte - 0x30);
      if (++this.#digits <= MAX_DIGITS) return;
      const what = `the ${this.#part} of field ${this.#names.size + 1} has over ${MAX_DIGITS} digits`;
      throw failure("impossible-length", `${what}, which is past any limit`);
    }
    if (byte !== 0 || this.#digits === 0) {
      throw failure("bad-record", `the ${this.#part} of field ${this.#names.size + 1} is malformed`);
    }
    const size = this.#number;
    this.#number = this.#digits = 0;
    if (this.#part === "name length") {
      this.#nameSize = size;
      this.#part = "value length";
    } else this.#admit(size);
  }

  /** Both lengths are known, and none of the bytes that they declare has been read. */
  #admit(valueSize: number): void {
    const field = this.#names.size + 1;
    this.#nameBytes += this.#nameSize;
    this.#valueBytes += valueSize;
    checkNameBytes(field, this.#nameSize, this.#nameBytes);
    if (field > this.#maxFields) {
      throw failure("too-many-fields", `there are more fields than the limit of ${this.#maxFields}`);
    }
    if (this.#valueBytes > this.#maxContentBytes) {
      const what = `field ${field} declares ${valueSize} bytes, which takes the content past the limit`;
      throw failure("content-too-long", `${what} of ${this.#maxContentBytes}`);
    }
    this.#valueSize = valueSize;
    this.#missing = this.#nameSize;
    this.#part = "name";
    if (this.#missing === 0) this.#open("");
  }

  #readName(bytes: Uint8Array, at: number): number {
    const end = Math.min(bytes.length, at + this.#missing);
    if (end - at === this.#nameSize) {
      this.#open(decodeName(bytes, at, end));
      return end;
    }
    this.#splitName ??= new Uint8Array(this.#nameSize);
    this.#splitName.set(bytes.subarray(at, end), this.#nameSize - this.#missing);
    this.#missing -= end - at;
    if (this.#missing === 0) this.#open(decodeName(this.#splitName, 0, this.#nameSize));
    return end;
  }

  #open(name: string): void {
    if (!this.#names.add(name)) {
      throw failure("bad-record", `the field name ${quote(name)} appears twice`);
    }
    this.#splitName = undefined;
    this.#missing = this.#valueSize;
    this.#part = this.#missing > 0 ? "value" : "name length";
    this.#sink.field(name, this.#valueSize);
  }

  #readValue(bytes: Uint8Array, at: number): number {
    const end = Math.min(bytes.length, at + this.#missing);
    this.#missing -= end - at;
    if (this.#missing === 0) this.#part = "name length";
    this.#sink.data(bytes.subarray(at, end));
    return end;
  }
}
