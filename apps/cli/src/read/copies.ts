import { guessedParts } from "@armour/codec";
import type { Verified } from "./receiver.js";

/** Tells whether all the messages of a text are copies of one, as in a mail's two parts or a quoted reply. */
export class Copies {
  allAlike = true;
  /** The first that counts as a copy only because headers are a guess. */
  withOtherHeaders: Verified | undefined;
  /** The first message, or the first whose headers are certain. */
  #model: Verified | undefined;

  add(message: Verified): void {
    const model = this.#model ?? message;
    const sameHeaders = haveSameHeaders(model, message);
    this.allAlike &&= haveSameBody(model, message) && (sameHeaders || guessesHeaders(model) || guessesHeaders(message));
    if (!sameHeaders) this.withOtherHeaders ??= message;
    this.#model = guessesHeaders(model) ? message : model;
  }
}

const guessesHeaders = ({ repairs }: Verified): boolean => guessedParts(repairs).includes("headers");

function haveSameBody(one: Verified, other: Verified): boolean {
  return one.checksum === other.checksum && one.object === other.object && one.compress === other.compress;
}

function haveSameHeaders({ headers: one }: Verified, { headers: other }: Verified): boolean {
  return one.size === other.size && [...one].every(([name, value]) => other.get(name) === value);
}
