import type { FieldSink } from "./deserializer.js";
import { failure } from "./errors.js";
import type { FieldMap } from "./fields.js";

/** A sink that gathers fields in memory, each value in a buffer of its own. */
export class FieldCollector implements FieldSink {
  /** The fields so far, in order. The last may be incomplete. */
  readonly fields: FieldMap = new Map<string, Uint8Array>();
  readonly #inputSize: number;
  #name = "";
  #size = 0;
  #value: Uint8Array | undefined;
  #filled = 0;

  /** A declared size is only a claim. Up to `inputSize` is allocated at once, and the rest as bytes arrive. */
  constructor(inputSize: number) {
    this.#inputSize = inputSize;
  }

  /** Starts a field of `size` bytes. */
  field(name: string, size: number): void {
    this.#name = name;
    this.#size = size;
    this.#filled = 0;
    this.#allocate(Math.min(size, this.#inputSize));
  }

  /** Copies the next piece of that field. */
  data(bytes: Uint8Array): void {
    let value = this.#value as Uint8Array;
    const needed = this.#filled + bytes.length;
    if (needed > value.length) {
      const outgrown = value;
      value = this.#allocate(Math.min(this.#size, needed * 4));
      value.set(outgrown);
      outgrown.fill(0);
    }
    value.set(bytes, this.#filled);
    this.#filled = needed;
  }

  #allocate(size: number): Uint8Array {
    try {
      this.#value = new Uint8Array(size);
    } catch (cause) {
      throw failure("too-large-for-memory", `a value of ${this.#size} bytes does not fit in memory`, cause);
    }
    this.fields.set(this.#name, this.#value);
    return this.#value;
  }
}
