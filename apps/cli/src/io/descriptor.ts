// Reading and writing on the thread pool, which overlaps the hashing and leaves this thread free for signals.
import { read, writev } from "node:fs";

type Callback = (error: NodeJS.ErrnoException | null, count: number) => void;

/** A descriptor that another process has made non-blocking says "try again" where it would have waited. */
function patiently(call: (callback: Callback) => void): Promise<number> {
  return new Promise((resolve, reject) => {
    const callback: Callback = (error, count) => {
      if (error?.code === "EAGAIN") setTimeout(call, 2, callback);
      else if (error && error.code !== "EOF") reject(error);
      else resolve(count ?? 0);
    };
    call(callback);
  });
}

export function readSome(descriptor: number, buffer: Uint8Array): Promise<number> {
  return patiently((callback) => read(descriptor, buffer, 0, buffer.length, null, callback));
}

export async function writeAll(descriptor: number, pieces: Uint8Array[]): Promise<void> {
  for (let rest = pieces.filter((piece) => piece.length > 0); rest.length > 0; ) {
    let written = await patiently((callback) => writev(descriptor, rest, callback));
    rest = rest.flatMap((piece) => {
      const skipped = Math.min(written, piece.length);
      written -= skipped;
      return skipped < piece.length ? [piece.subarray(skipped)] : [];
    });
  }
}
