import type { Input } from "./input.js";

/** All of `input`, for work that needs it in memory. Gives nothing as soon as it is known to be past `limit`. */
export async function readWhole(input: Input, limit: number): Promise<Buffer | undefined> {
  if ((input.measure() ?? 0) > limit) return undefined;
  const pieces: Buffer[] = [];
  for await (const piece of input.pieces({ keepStart: true })) {
    if (input.bytesRead > limit) return undefined;
    pieces.push(Buffer.from(piece));
  }
  return Buffer.concat(pieces);
}
