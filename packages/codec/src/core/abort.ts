// What a stream function does with its `signal`.
import { nextTurn } from "#platform";
import { invalid } from "./errors.js";
import { open, type Pieces, type Source } from "./pieces.js";

/** What the stream functions take to be cancelled. */
export interface AbortOptions {
  /**
   * On abort, the stream rejects with the signal's reason and releases its source, even one that has stalled. Given a
   * signal, it also lets timers and I/O run as it works.
   */
  signal?: AbortSignal | undefined;
}

/** The event loop gets a turn after this much work. Steps are counted too, since a Worker's clock stands still. */
const TURN_MILLISECONDS = 10;
const TURN_STEPS = 1024;

/** Undefined if there is no signal. `sources` are released on abort, even if they have not been read yet. */
export function watchFor(options: AbortOptions | undefined, sources: Pieces<unknown>[]): Watch | undefined {
  const signal = options?.signal;
  if (signal === undefined || signal === null) return undefined;
  if (typeof signal.addEventListener !== "function") throw invalid("signal must be an AbortSignal");
  return new Watch(signal, sources);
}

/** Watches a signal during one call. */
export class Watch {
  readonly #signal: AbortSignal;
  /** All that is not yet read to its end, each with its reader if it has been opened. */
  readonly #sources: Map<Pieces<unknown>, Source<unknown> | undefined>;
  #interrupt: ((reason: unknown) => void) | undefined;
  #turnStart = Date.now();
  #steps = 0;

  constructor(signal: AbortSignal, sources: Pieces<unknown>[]) {
    this.#signal = signal;
    this.#sources = new Map(sources.map((pieces) => [pieces, undefined]));
    if (signal.aborted) this.#onAbort();
    else signal.addEventListener("abort", this.#onAbort);
  }

  /** Throws the reason of an abort. */
  check(): void {
    if (this.#signal.aborted) throw this.#signal.reason;
  }

  /** Called after each step of work. It checks, and says whether the caller must await `pause` now. */
  step(): boolean {
    this.check();
    return ++this.#steps >= TURN_STEPS || Date.now() - this.#turnStart >= TURN_MILLISECONDS;
  }

  /** Lets timers and I/O run, one of which may abort. */
  async pause(): Promise<void> {
    await nextTurn();
    this.#turnStart = Date.now();
    this.#steps = 0;
    this.check();
  }

  /** Reads as `for await` does, but does not wait for a piece past an abort. */
  async *read<T>(pieces: Pieces<T>): AsyncGenerator<T, void, undefined> {
    this.check();
    const source = open(pieces);
    this.#sources.set(pieces, source);
    try {
      for (;;) {
        if (this.step()) await this.pause();
        const next = await this.#unlessAborted(() => source.next());
        if (next.done) return;
        yield next.value;
      }
    } finally {
      if (!this.#signal.aborted) await this.#unlessAborted(() => source.close());
      this.#sources.delete(pieces);
    }
  }

  /** Ends the watch. A source may never finish closing, so after an abort it gets one turn to do so, and no more. */
  async release(): Promise<void> {
    this.#signal.removeEventListener("abort", this.#onAbort);
    if (this.#signal.aborted) await nextTurn();
  }

  #unlessAborted<T>(start: () => T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#interrupt = reject;
      Promise.resolve(start()).then(resolve, reject);
    });
  }

  readonly #onAbort = (): void => {
    const { reason } = this.#signal;
    for (const [pieces, source] of this.#sources) {
      // Not at once: the source itself may be calling `abort`. Any failure to close yields to the abort's reason.
      Promise.resolve()
        .then(() => (source ?? open(pieces)).abort(reason))
        .catch(() => {});
    }
    this.#interrupt?.(reason);
  };
}
