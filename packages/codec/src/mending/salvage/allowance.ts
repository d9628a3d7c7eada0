import { toError } from "../../core/errors.js";

/** The work that one call may do, which takes a few seconds. It is counted in bytes hashed. */
const WHOLE = 2 ** 31;
/** What one hash costs beyond its bytes. */
export const HASH_OVERHEAD = 1024;
/** What it costs to look at a word or a line. */
export const STEP = 32;

export class Allowance {
  #left: number;
  readonly #source: Allowance | undefined;

  constructor(size = WHOLE, source?: Allowance) {
    this.#left = size;
    this.#source = source;
  }

  get spent(): boolean {
    return this.#left < 0 || this.#source?.spent === true;
  }

  spend(cost: number): void {
    this.#left -= cost;
    this.#source?.spend(cost);
  }

  /** An allowance that draws on this one, and takes no more than so much of it. */
  share(most: number): Allowance {
    return new Allowance(most, this);
  }
}

export function tooMuch(why = "has too many false leads to search"): Error {
  const message = `the text ${why}; salvage a smaller part of it`;
  return toError({ code: "LIMIT_EXCEEDED", reason: "too-much-to-salvage", message });
}
