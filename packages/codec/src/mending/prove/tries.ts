// How many tries a block gets, by its length. A try is one reading or one unwrapping.
import { FOR_OURS } from "./budget.js";

/** Every block has so many of its own, whatever came before it. The call's budget pays for the rest. */
export const OWN_TRIES = 2;
const CHARACTERS_FOR_AN_UNWRAPPING = 32;
const MOST_OWN = 8;

const FEWEST = 4;
const MOST = 64;
/** A short block gets one more for so many characters. */
const CHARACTERS_FOR_A_TRY = 8;
/** A long one gets this many, and as many more as a full budget pays for. So one block alone never runs out of it. */
const AT_ANY_LENGTH = 5;

/** Under its wrappers a block cannot show whose it is. So it has more of its own to reach its first reading. */
export function ownTriesToUnwrap(length: number): number {
  return Math.min(MOST_OWN, OWN_TRIES + Math.floor(length / CHARACTERS_FOR_AN_UNWRAPPING));
}

/** How many it gets in all, while the budget lasts. */
export function mostTries(length: number): number {
  return Math.min(MOST, FEWEST + length / CHARACTERS_FOR_A_TRY, AT_ANY_LENGTH + FOR_OURS / length);
}
