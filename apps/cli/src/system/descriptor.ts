// Reads and writes are synchronous: on two cores, a piece's trip to the thread pool costs as much as the overlap saves.
// Only a read that may never return goes there, so that signals and the progress bar do not wait for it.
import { read, writevSync } from "node:fs";
import { codeOf } from "./failure.js";
import { consoleAt } from "./terminal.js";

/** A descriptor that another process has made non-blocking says "try again" where it would have waited. */
const RETRY_MS = 2;

/** Reads from a pipe, a terminal or a device. Gives 0 at its end. */
export function readWhenReady(descriptor: number, buffer: Uint8Array): Promise<number> {
  return new Promise((resolve, reject) => {
    const attempt = (): void =>
      read(descriptor, buffer, 0, buffer.length, null, (error, count) => {
        if (error?.code === "EAGAIN") setTimeout(attempt, RETRY_MS);
        else if (error && error.code !== "EOF") reject(error);
        else resolve(count ?? 0);
      });
    attempt();
  });
}

/** This can block on a pipe. Signals still end the run: they are caught only while the output is a plain file. */
export function writeAll(descriptor: number, pieces: Uint8Array[]): void {
  const stream = consoleAt(descriptor);
  if (stream) stream.write(Buffer.concat(pieces));
  else for (let rest = pieces; rest.length > 0; ) rest = without(writeSome(descriptor, rest), rest);
}

function writeSome(descriptor: number, pieces: Uint8Array[]): number {
  try {
    return writevSync(descriptor, pieces);
  } catch (error) {
    if (codeOf(error) !== "EAGAIN") throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    return 0;
  }
}

/** What is left of `pieces` after their first `count` bytes. */
function without(count: number, pieces: Uint8Array[]): Uint8Array[] {
  let left = count;
  for (const [index, piece] of pieces.entries()) {
    if (left < piece.length) return [piece.subarray(left), ...pieces.slice(index + 1)];
    left -= piece.length;
  }
  return [];
}
