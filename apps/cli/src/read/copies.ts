import { guessedParts } from "@armour/codec";
import type { Verified } from "./receiver.js";

/** Tells whether all the messages of a text are copies of one, as in a mail's two parts or a quoted reply. */
export class Copies {
  allAlike = true;
  /** The first message, or the first whose headers are certain. */
  #model: Verified | undefined;

  add(message: Verified): void {
    const model = this.#model ?? message;
    this.allAlike &&= isCopy(model, message);
    this.#model = guessesHeaders(model) ? message : model;
  }
}

const guessesHeaders = ({ repairs }: Verified): boolean => guessedParts(repairs).includes("headers");

/** A guess may have put a line break or a space in the wrong place. Any other difference is a true one. */
const withoutSpaces = ({ headers }: Verified): string =>
  [...headers].map(([name, value]) => `${name}:${value}`.replace(/\s/g, "")).join("");

function isCopy(one: Verified, other: Verified): boolean {
  if (one.checksum !== other.checksum || one.object !== other.object || one.compress !== other.compress) return false;
  const { headers } = other;
  if (one.headers.size === headers.size && [...one.headers].every(([name, value]) => headers.get(name) === value)) {
    return true;
  }
  return (guessesHeaders(one) || guessesHeaders(other)) && withoutSpaces(one) === withoutSpaces(other);
}
