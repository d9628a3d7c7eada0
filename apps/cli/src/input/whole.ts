import type { Input } from "./input.js";

/** Up to here a buffer grows by doubling. Past it, a copy would count, so it gets all the room that it may need. */
const MOST_TO_COPY = 16 * 1024 * 1024;

/** All of `input`, held once, for work that needs it in memory. Gives nothing as soon as it is known to be past `limit`. */
export async function readWhole(input: Input, limit: number): Promise<Buffer | undefined> {
  const size = input.measure() ?? 0;
  if (size > limit) return undefined;
  let whole = Buffer.allocUnsafeSlow(size);
  let length = 0;
  for await (const piece of input.pieces({ keepStart: true })) {
    const needed = length + piece.length;
    if (needed > limit) return undefined;
    if (needed > whole.length) {
      // The system gives a page of memory only once it is written to.
      const larger = Buffer.allocUnsafeSlow(needed > MOST_TO_COPY ? limit : 2 * needed);
      whole.copy(larger, 0, 0, length);
      whole = larger;
    }
    whole.set(piece, length);
    length = needed;
  }
  return whole.subarray(0, length);
}
