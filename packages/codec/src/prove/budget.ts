// Keeps a call's time in step with the length of its text. It counts work and not time, so verdicts can be repeated.
import type { Fault } from "../errors.js";

/** A try costs the length of its text, and this much more. */
const COST_OF_A_TRY = 400;
/** What each character that is read adds. */
const REFILL = 10;
/** What a call starts with, and the most that it can save. */
export const FULL = 3 * 2 ** 20;

export function budgetSpent(): Fault {
  const message = "too much of the text up to here could not be mended, so this block was not searched; read it alone";
  return { code: "LIMIT_EXCEEDED", reason: "search-budget-spent", message };
}

/** What one call may spend on tries that prove nothing. */
export class Budget {
  #left = FULL;
  /** How much of the input has been read. */
  #read = 0;

  /** Before a search of `length` characters that end at `offset` in the input. A long block brings its own share. */
  refill(offset: number, length: number): void {
    this.#left = Math.min(this.#left + REFILL * Math.max(0, offset - this.#read), FULL + REFILL * length);
    this.#read = Math.max(this.#read, offset);
  }

  /** Whether there is enough for one more try. So nothing is ever owed, and each block has at least its own share. */
  affords(length: number): boolean {
    return this.#left >= COST_OF_A_TRY + length;
  }

  payForTry(length: number): void {
    this.#left -= COST_OF_A_TRY + length;
  }
}
