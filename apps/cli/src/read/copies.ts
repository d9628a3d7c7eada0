import { guessedParts } from "@armour/codec";
import type { Verified } from "./receiver.js";

/**
 * Tells whether all the messages of a text are copies of one, as in a mail's two parts or a quoted reply. It is the
 * codec's rule for `mergeCopies`, for messages that are not held.
 */
export class Copies {
  allAlike = true;
  /** The one with the fewest guesses, and then the fewest repairs. Of equals, the first. */
  mostTrusted: Verified | undefined;
  /** The first that counts as a copy only because its headers are a guess. */
  withOtherHeaders: Verified | undefined;

  add(message: Verified): void {
    const [best = message, other = message] = [this.mostTrusted ?? message, message].sort(byTrust);
    this.mostTrusted = best;
    this.allAlike &&= haveSameBody(best, other);
    if (haveSameHeaders(best, other)) return;
    this.allAlike &&= guessedParts(other.repairs).includes("headers");
    this.withOtherHeaders ??= other;
  }
}

function byTrust({ repairs: one }: Verified, { repairs: other }: Verified): number {
  return guessedParts(one).length - guessedParts(other).length || one.length - other.length;
}

function haveSameBody(one: Verified, other: Verified): boolean {
  return one.checksum === other.checksum && one.object === other.object && one.compress === other.compress;
}

function haveSameHeaders({ headers: one }: Verified, { headers: other }: Verified): boolean {
  return one.size === other.size && [...one].every(([name, value]) => other.get(name) === value);
}
