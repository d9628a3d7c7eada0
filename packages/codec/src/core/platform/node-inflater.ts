import load from "./node-fallbacks.cjs";
import { FINISH, NO_FLUSH, openZlibHandle, type ZlibHandle } from "./node-zlib-handle.js";
import type { Inflater } from "./platform.js";
import { PortableInflater } from "./portable-inflater.js";

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

// Setting up zlib costs more than all the rest of a small message, so one inflater is kept for the next.
let spare: NodeInflater | undefined;
let handlesWork = true;

export function createInflater(): Inflater {
  const inflater = spare;
  spare = undefined;
  if (inflater) return inflater;
  const handle = handlesWork ? openZlibHandle() : undefined;
  handlesWork = handle !== undefined;
  return handle ? new NodeInflater(handle) : new PortableInflater(load.fflate().Inflate);
}

class NodeInflater implements Inflater {
  readonly #handle: ZlibHandle;
  readonly #output = new Uint8Array(64 * 1024);
  #input: Uint8Array = NOTHING;
  #left = 0;
  #drained = true;
  #used = 0;

  constructor(handle: ZlibHandle) {
    this.#handle = handle;
  }

  push(bytes: Uint8Array): void {
    this.#input = bytes;
    this.#left = bytes.length;
    this.#drained = false;
  }

  read(): Uint8Array | undefined {
    if (this.#drained) return undefined;
    const size = this.#write(NO_FLUSH);
    this.#drained = size < this.#output.length;
    // With room to spare, zlib leaves input unread only at the end of its stream.
    if (this.#drained && this.#left > 0) throw new Error("there are bytes after its end");
    return this.#output.subarray(0, size);
  }

  finish(): void {
    this.#write(FINISH);
  }

  release(): void {
    // A write that failed does not say how much it made.
    this.#output.fill(0, 0, this.#handle.failure === undefined ? this.#used : undefined);
    this.#handle.reset();
    this.#input = NOTHING;
    this.#left = this.#used = 0;
    this.#drained = true;
    spare = this;
  }

  #write(flush: number): number {
    const handle = this.#handle;
    const size = handle.write(flush, this.#input, this.#left, this.#output);
    if (handle.failure !== undefined) throw new Error(flush === FINISH ? "it is cut short" : handle.failure);
    this.#left = handle.unread;
    this.#used = Math.max(this.#used, size);
    return size;
  }
}
