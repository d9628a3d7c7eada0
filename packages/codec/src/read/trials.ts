// Puts the readings of a block to the parser until one is proven, and keeps that work from stalling a call.
import { apply, finish, type Reading, search } from "../mend/search.js";
import { TypoSearch } from "../mend/typo.js";
import { type Parsed, parseWhole } from "../parse/whole.js";
import { endsWithChecksum } from "./words.js";

export type Candidate = Reading & Parsed;

export interface Result {
  winner: Candidate | undefined;
  /** Those that were tried before it, in that order. */
  losers: Candidate[];
}

type Judge = (candidate: Candidate) => boolean;

/** The most readings and unwrappings for one block. A long one gets fewer, since each is kept until the verdict. */
const MOST_STEPS = 64;
const MOST_CHARACTERS = 2 ** 22;
/** The most unwrappings when nothing is saved up. */
const FEWEST_STEPS = 4;
/** The work of a step, in characters, beyond those of its block. */
const STEP_OVERHEAD = 2000;
/** Work that proves nothing is paid for by the input: so much for each character, and no more saved up than the most. */
const EARNED = 3;
const MOST_SAVED = 2 ** 25;
/** Any more debt is forgiven, so that a page or two of ordinary text brings the search back. */
const MOST_OWED = 2 ** 14;
/** The Base64 of a message with an empty body. */
const SHORTEST_ENCODED = 72;

/** One for each call. With nothing saved up, a block gets only its likeliest reading. */
export class Trials {
  readonly typos = new TypoSearch();
  #saved = MOST_SAVED;
  #offset = 0;
  /** Every body that has been decoded since the last `wipe`. */
  readonly #bodies: Uint8Array[] = [];

  get exhausted(): boolean {
    return this.#saved < STEP_OVERHEAD;
  }

  /** The input has been read up to `offset`. */
  earn(offset: number): void {
    this.#saved = Math.min(MOST_SAVED, Math.max(-MOST_OWED, this.#saved) + EARNED * (offset - this.#offset));
    this.#offset = offset;
  }

  /** With nothing saved up, a block that cannot pay for its own reading must show that it may have a checksum. */
  affords(block: string, encodings: number): boolean {
    if (!this.exhausted || EARNED * block.length >= STEP_OVERHEAD) return true;
    return encodings > 0 ? block.length >= SHORTEST_ENCODED : endsWithChecksum(block);
  }

  run(text: string, open: boolean, encodings: number, wins: Judge): Result {
    const losers: Candidate[] = [];
    const before = this.#saved;
    const mostSteps = Math.min(MOST_STEPS, FEWEST_STEPS + MOST_CHARACTERS / text.length);
    let steps = 0;
    this.#saved -= STEP_OVERHEAD;
    for (const reading of search(text, open, encodings)) {
      const candidate = reading && this.#parse(reading);
      if (candidate && wins(candidate)) {
        if (!open) this.#saved = before;
        return { winner: candidate, losers };
      }
      if (candidate) losers.push(candidate);
      this.#saved -= text.length + STEP_OVERHEAD;
      steps++;
      if (steps >= mostSteps || (this.exhausted && (candidate || steps >= FEWEST_STEPS))) break;
    }
    return { winner: undefined, losers };
  }

  /** The first of `losers` that wins once a typo is put right. */
  mendTypo(losers: Candidate[], wins: Judge): Candidate | undefined {
    this.typos.exhausted = false;
    for (const { lines, head } of losers) {
      const mended = head ? apply(lines, this.typos) : lines;
      const candidate = mended === lines ? undefined : this.#parse(finish(mended));
      if (candidate && wins(candidate)) return candidate;
    }
    return undefined;
  }

  wipe(): void {
    for (const body of this.#bodies.splice(0)) body.fill(0);
  }

  #parse({ draft, steps, lines }: Reading): Candidate {
    const { head, body, fullLines, tail } = parseWhole(draft.text);
    this.#bodies.push(body);
    return { draft, steps, lines, head, body, fullLines, tail };
  }
}
