// Keeps a call's time in step with the length of its text. It counts work and not time, so verdicts can be repeated.
import type { Fault } from "../../core/errors.js";

/** A try costs the length of its text, and this much more. */
const COST_OF_A_TRY = 400;
/** What each character that is read adds. */
const REFILL = 8;
/** What a call starts with, and the most that it can save. */
const FULL = 4 * 2 ** 20;
/** So much of that is kept for blocks that have shown themselves ours, so that no crowd can take their tries. */
export const FOR_OURS = 3 * 2 ** 20;

export function budgetSpent(): Fault {
  const message = "earlier messages have used up the budget for mending, so read this one alone";
  return { code: "LIMIT_EXCEEDED", reason: "search-budget-spent", message };
}

/** What one call may spend on the tries that blocks do not have of their own. */
export class Budget {
  #left = FULL;
  /** How much of the input has been read. */
  #read = 0;

  /** Before a search of `length` characters that end at `offset` in the input. A long block brings its own share. */
  refill(offset: number, length: number): void {
    this.#left = Math.min(this.#left + REFILL * Math.max(0, offset - this.#read), FULL + REFILL * length);
    this.#read = Math.max(this.#read, offset);
  }

  /** Pays for one more try, if there is enough. So nothing is ever owed. */
  pays(length: number, ours: boolean): boolean {
    const left = this.#left - COST_OF_A_TRY - length;
    if (left < (ours ? 0 : FOR_OURS)) return false;
    this.#left = left;
    return true;
  }
}
