// Long work is written once, as a generator that stops after each block. It is run here, at once or with pauses.
import { setImmediate } from "node:timers/promises";
import { invalid } from "./errors.js";

/** Each step gives how many of the ciphertext's bytes are done, and how many there are. */
export type Steps<Result> = Generator<[done: number, total: number], Result, void>;

/** What `encryptAsync` and `decryptAsync` also take. */
export interface AsyncOptions {
  /** On abort, the call wipes what it has made, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Is told after each block how many of the ciphertext's bytes are done. */
  onProgress?: (done: number, total: number) => void;
}

/** The event loop gets a turn after this much work, or after one block if that takes longer. */
const TURN_MILLISECONDS = 10;

export function runAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export async function runWithPauses<Result>(steps: Steps<Result>, options: AsyncOptions | undefined): Promise<Result> {
  const { signal, onProgress } = options ?? {};
  if (signal && typeof signal.throwIfAborted !== "function") throw invalid("the option signal must be an AbortSignal");
  if (onProgress && typeof onProgress !== "function") throw invalid("the option onProgress must be a function");
  try {
    for (let turnStart = performance.now(); ; ) {
      signal?.throwIfAborted();
      const step = steps.next();
      if (step.done) return step.value;
      onProgress?.(...step.value);
      if (performance.now() - turnStart < TURN_MILLISECONDS) continue;
      await setImmediate();
      turnStart = performance.now();
    }
  } finally {
    // Steps that are left off must still wipe their buffers.
    (steps as Generator).return(undefined);
  }
}
