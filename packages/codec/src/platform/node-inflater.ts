import type { Inflater } from "./platform.js";

/**
 * Node's documented zlib calls are either asynchronous or all-at-once, and all-at-once would inflate a bomb before
 * its declared length could be refused. So this drives the stream's native handle, as npm's own tar does. The tests
 * cover it on every supported runtime.
 */
interface Engine {
  reset(): void;
  _handle: {
    writeSync(
      flush: number,
      input: Uint8Array,
      at: number,
      size: number,
      out: Uint8Array,
      to: number,
      room: number,
    ): void;
    onerror(message: string): void;
  };
  /** After a write: the output room left, and the input left. */
  _writeState: [number, number];
}

const NO_FLUSH = 0;
const FINISH = 4;
const NOTHING = /* @__PURE__ */ new Uint8Array(0);

// Setting up zlib costs more than all the rest of a small message, so one inflater is kept for the next.
let spare: NodeInflater | undefined;

export function createInflater(): Inflater {
  const inflater = spare ?? new NodeInflater();
  spare = undefined;
  return inflater;
}

class NodeInflater implements Inflater {
  readonly #engine = process.getBuiltinModule("node:zlib").createInflate({ windowBits: 15 }) as unknown as Engine;
  readonly #output = new Uint8Array(64 * 1024);
  #input: Uint8Array = NOTHING;
  #left = 0;
  #drained = true;
  #used = 0;
  #failure: string | undefined;

  constructor() {
    this.#engine._handle.onerror = (message) => {
      this.#failure = message;
    };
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
    this.#output.fill(0, 0, this.#failure === undefined ? this.#used : undefined);
    if (this.#failure !== undefined) return;
    this.#engine.reset();
    this.#input = NOTHING;
    this.#left = this.#used = 0;
    this.#drained = true;
    spare = this;
  }

  #write(flush: number): number {
    const input = this.#input;
    const output = this.#output;
    this.#engine._handle.writeSync(flush, input, input.length - this.#left, this.#left, output, 0, output.length);
    if (this.#failure !== undefined) throw new Error(flush === FINISH ? "it is cut short" : this.#failure);
    const size = output.length - this.#engine._writeState[0];
    this.#left = this.#engine._writeState[1];
    this.#used = Math.max(this.#used, size);
    return size;
  }
}
