// Node's documented zlib calls are either asynchronous or all-at-once, and all-at-once would inflate a bomb before
// its declared length could be refused. So this drives a stream's native handle, as npm's own tar does. Nothing
// promises that the handle stays as it is, and it is trusted only once it has passed a trial.

interface Engine {
  on(event: "error", listener: () => void): void;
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
    reset(): void;
    onerror(message: string): void;
  };
  /** After a write: the output room left, and the input left. */
  _writeState: [number, number];
}

export const NO_FLUSH = 0;
export const FINISH = 4;

export class ZlibHandle {
  /** What zlib has found wrong with the stream, if anything. */
  failure: string | undefined;
  readonly #engine = process.getBuiltinModule("node:zlib").createInflate({ windowBits: 15 }) as unknown as Engine;
  readonly #handle = this.#engine._handle;
  readonly #state = this.#engine._writeState;

  constructor() {
    // Where the handle reports to its stream and not to us, as on workerd, the trial must fail without a crash.
    this.#engine.on("error", () => {});
    this.#handle.onerror = (message) => {
      this.failure = message;
    };
  }

  /** The count of input bytes that the last write left unread. */
  get unread(): number {
    return this.#state[1];
  }

  /** Inflates the last `size` bytes of `input` until `output` is full, and gives the count of bytes made. */
  write(flush: number, input: Uint8Array, size: number, output: Uint8Array): number {
    this.#handle.writeSync(flush, input, input.length - size, size, output, 0, output.length);
    return output.length - this.#state[0];
  }

  reset(): void {
    this.#handle.reset();
    this.failure = undefined;
  }
}

/** A handle that works, or undefined if this runtime has none. */
export function openZlibHandle(): ZlibHandle | undefined {
  try {
    const handle = new ZlibHandle();
    return passesTrial(handle) ? handle : undefined;
  } catch {
    return undefined;
  }
}

const TRIAL_TEXT = "ok";
/** That text as a zlib stream, and one byte that is no part of it. */
const TRIAL_STREAM = [0x78, 0x9c, 0xcb, 0xcf, 0x06, 0x00, 0x01, 0x4b, 0x00, 0xdb, 0xff];

/** Tries all that the inflater relies on: a failure is told at once, a reset clears it, and both counts are right. */
function passesTrial(handle: ZlibHandle): boolean {
  const stream = Uint8Array.from(TRIAL_STREAM);
  const output = new Uint8Array(16);
  handle.write(NO_FLUSH, stream, stream.length - 1, output);
  if (typeof handle.failure !== "string") return false;
  handle.reset();
  const size = handle.write(NO_FLUSH, stream, stream.length, output);
  const text = String.fromCharCode(...output.subarray(0, size));
  const passed = text === TRIAL_TEXT && handle.unread === 1 && handle.failure === undefined;
  handle.reset();
  return passed;
}
