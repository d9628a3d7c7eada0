// On a large file, system calls take over a quarter of the time. These make them on the thread pool while the codec
// works, with at most one read and one write in flight.
import { writev } from "node:fs";
import { fileFailure, onFile } from "../failure.js";
import { readWhenReady, without, writeAll } from "./descriptor.js";

/** Below this, starting the thread pool costs more than it saves. */
export const LARGE_BYTES = 4 * 1024 * 1024;
/** Worth a trip to the pool. More only costs memory. */
export const TRIP_BYTES = 256 * 1024;

/** A failure of `promise` waits for whoever awaits it later, and does not end the process meanwhile. */
function inFlight<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}

/** The pieces of a plain file. Each is valid until the next is asked for. */
export async function* readAhead(descriptor: number): AsyncGenerator<Uint8Array> {
  let [filling, full] = [Buffer.allocUnsafeSlow(TRIP_BYTES), Buffer.allocUnsafeSlow(TRIP_BYTES)];
  let reading = readWhenReady(descriptor, filling);
  try {
    for (let count = await reading; count > 0; count = await reading) {
      [filling, full] = [full, filling];
      reading = inFlight(readWhenReady(descriptor, filling));
      yield full.subarray(0, count);
    }
  } finally {
    // The descriptor must not be closed under a read.
    await Promise.allSettled([reading]);
  }
}

/** Writes to a plain file while its caller goes on. Errors are blamed on `name`. */
export class WriteBehind {
  readonly #name: string;
  #writing: Promise<void> | undefined;

  constructor(name: string) {
    this.#name = name;
  }

  /** Waits for the last write, and fails if that did. Then it starts this one. */
  async send(descriptor: number, pieces: Uint8Array[]): Promise<void> {
    await this.#writing;
    this.#writing = inFlight(this.#write(descriptor, pieces));
  }

  /** Waits for the last write, and fails if that did. */
  async catchUp(): Promise<void> {
    await this.#writing;
  }

  async #write(descriptor: number, pieces: Uint8Array[]): Promise<void> {
    const count = await new Promise<number>((resolve, reject) =>
      writev(descriptor, pieces, (error, count) =>
        error ? reject(fileFailure(this.#name, "write", error)) : resolve(count),
      ),
    );
    // A write that fills the disk is short, and only the next one says why.
    onFile(this.#name, "write", () => writeAll(descriptor, without(count, pieces)));
  }
}
