// A ciphertext or a signature with no armour, and what to say when --bare is missing or out of place.
import { unarmourEach } from "@armour/codec";
import type { Input } from "../input/input.js";
import { BAD_MESSAGE, Failure } from "../system/failure.js";
import { readWithin } from "./layer.js";
import { blockBytesOf, type Tools } from "./tools.js";

/** A byte takes this many characters in hex, with a space after it. */
const MOST_CHARACTERS = 3;
const NO_LETTERS = /\\x|[^\w+/-]/g;

/** Gives `use` the whole input. If that fails and the input is armour, it says so instead. */
export async function withBare<Result>(
  { layer }: Tools,
  input: Input,
  use: (bytes: Buffer) => Promise<Result>,
): Promise<Result> {
  const bytes = await readWithin(input, "the input", MOST_CHARACTERS * layer.LIMITS.ciphertext, BAD_MESSAGE);
  try {
    return await use(bytes);
  } catch (error) {
    if (!(error instanceof Failure) || error.status !== BAD_MESSAGE) throw error;
    const [first] = unarmourEach(input.start, { maxContentBytes: 0 });
    if (first?.error?.code === "NO_MESSAGE") throw error;
    throw new Failure(
      BAD_MESSAGE,
      `${input.name}: this is armour, and --bare is for what has none`,
      "leave out --bare",
    );
  }
}

/** Whether `bytes` are as long as whole blocks of the key: as they are, or as Base64 or hex. */
export function mayBeBlocks({ key }: Tools, bytes: Buffer, most = Number.POSITIVE_INFINITY): boolean {
  const letters = bytes.toString("latin1").replace(NO_LETTERS, "").length;
  const counts = [bytes.length, Math.floor((letters * 3) / 4), letters / 2].map((length) => length / blockBytesOf(key));
  return counts.some((count) => Number.isInteger(count) && count > 0 && count <= most);
}
