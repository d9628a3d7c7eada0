import type { Inflate } from "fflate";
import { adler32, isZlibHeader } from "../zlib.js";
import { DeflateWalker } from "./deflate-walker.js";
import type { Inflater } from "./platform.js";

export function join(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** fflate, held to zlib's rules: it is given only bytes that the walker has passed, and the Adler-32 is checked. */
export class PortableInflater implements Inflater {
  readonly #walker = new DeflateWalker();
  readonly #inflate: Inflate;
  #input: Uint8Array = new Uint8Array(0);
  #output: Uint8Array = new Uint8Array(0);
  #started = false;
  #adler = 1;

  /** Each platform loads fflate in its own way. */
  constructor(FflateInflate: typeof Inflate) {
    this.#inflate = new FflateInflate((bytes) => {
      this.#output = bytes;
    });
  }

  push(bytes: Uint8Array): void {
    this.#input = join(this.#input, bytes);
  }

  read(): Uint8Array | undefined {
    if (!this.#started && !this.#readHeader()) return undefined;
    if (this.#walker.done) {
      if (this.#input.length > 4) throw new Error("there are bytes after its end");
      if (this.#input.length === 4 && new DataView(this.#input.slice().buffer).getUint32(0) !== this.#adler) {
        throw new Error("incorrect data check");
      }
      return undefined;
    }
    const size = this.#walker.walk(this.#input, 64 * 1024);
    if (size === 0) return undefined;
    this.#output.fill(0);
    this.#inflate.push(this.#input.subarray(0, size));
    this.#input = this.#input.subarray(size);
    this.#adler = adler32(this.#adler, this.#output);
    return this.#output;
  }

  finish(): void {
    if (!this.#walker.done || this.#input.length < 4) throw new Error("it is cut short");
  }

  release(): void {
    this.#output.fill(0);
    new Uint8Array(this.#input.buffer).fill(0);
  }

  #readHeader(): boolean {
    const [first, second] = this.#input;
    if (first === undefined || second === undefined) return false;
    if (!isZlibHeader(first, second)) throw new Error("incorrect header check");
    this.#input = this.#input.subarray(2);
    this.#started = true;
    return true;
  }
}
