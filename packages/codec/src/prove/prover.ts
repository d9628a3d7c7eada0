// Puts the readings of a block to the parser and the checksum until one is proven.
import { mayBeOurs, windowMayBeOurs } from "../find/ownership.js";
import type { Passage } from "../find/passage.js";
import { Draft } from "../mend/draft.js";
import { apply, type Reading, search } from "../mend/search.js";
import { TypoSearch } from "../mend/typo.js";
import { LINE_BYTES, LINE_LENGTH } from "../parse/parser.js";
import { type Parsed, parseWhole } from "../parse/whole.js";
import type { Work } from "../text/work.js";
import { Budget, FULL } from "./budget.js";
import { furthest, type Trial, trialOf } from "./trial.js";

/** How many readings and unwrappings a block gets, while the call's budget lasts. */
const FEWEST_TRIES = 4;
const MOST_TRIES = 64;
/** A short block gets one more for so many characters. */
const CHARACTERS_FOR_A_TRY = 8;
/** A long one gets this many, and as many more as a full budget pays for. So one block alone never runs out of it. */
const TRIES_AT_ANY_LENGTH = 5;

/** One for each call. */
export class Prover {
  /** Set when a search is stopped for want of budget, so that its trial shows nothing. The caller clears it. */
  cutShort = false;
  readonly #checksumAfter: (rest: Uint8Array) => string;
  readonly #typos: TypoSearch | undefined;
  readonly #budget = new Budget();
  /** Every body that has been decoded since the last `wipe`. */
  readonly #bodies: Uint8Array[] = [];

  /** `checksumAfter` hashes what has been passed on of a body, and then `rest`. */
  constructor(checksumAfter: (rest: Uint8Array) => string, mendTypo: boolean) {
    this.#checksumAfter = checksumAfter;
    this.#typos = mendTypo ? new TypoSearch() : undefined;
  }

  /** The trial that is proven, or else the one that came furthest. */
  *prove(passage: Passage): Work<Trial> {
    const { text, ending, encodings } = passage;
    const { length } = text;
    let triesLeft = triesFor(length);
    const failed: Trial[] = [];
    const open = ending === "window";
    this.#budget.refill(passage.offset, length);
    const isWorthMending = open ? windowMayBeOurs : mayBeOurs;
    for (const reading of this.#affords(length) ? search(text, open, encodings, isWorthMending) : []) {
      const trial = reading && this.#try(passage, reading);
      if (trial?.proven) return trial;
      if (trial) failed.push(trial);
      this.#budget.payForTry(length);
      if (--triesLeft <= 0 || !this.#affords(length)) break;
      yield;
    }
    const best = furthest(failed) ?? trialOf(passage, { draft: new Draft("", false), changes: [] });
    const isWhole = !open && passage.opening.bytes === 0;
    return this.#typos && isWhole ? this.#mendTypo(this.#typos, failed, best) : best;
  }

  provesAsItIs(text: string): boolean {
    const parsed = parseWhole(text);
    const proven = this.#matches(parsed, 0);
    parsed.body.fill(0);
    return proven;
  }

  wipe(): void {
    for (const body of this.#bodies.splice(0)) body.fill(0);
  }

  #affords(length: number): boolean {
    this.cutShort ||= !this.#budget.affords(length);
    return !this.cutShort;
  }

  #mendTypo(typos: TypoSearch, failed: Trial[], best: Trial): Trial {
    typos.nextBlock();
    for (const { passage, lines } of failed.filter(({ head }) => head)) {
      const mended = apply(lines, typos);
      const trial = mended === lines ? undefined : this.#try(passage, mended);
      if (trial?.proven) return trial;
    }
    return { ...best, unsearched: typos.exhausted };
  }

  #try(passage: Passage, reading: Reading): Trial {
    const trial = trialOf(passage, reading);
    this.#bodies.push(trial.body);
    trial.proven = passage.ending === "window" ? fillsWindow(trial) : this.#matches(trial, passage.opening.bytes);
    return trial;
  }

  #matches({ body, tail }: Parsed, bytesPassed: number): boolean {
    return tail !== undefined && this.#checksumAfter(body.subarray(bytesPassed)) === tail.checksum;
  }
}

function triesFor(length: number): number {
  return Math.min(MOST_TRIES, FEWEST_TRIES + length / CHARACTERS_FOR_A_TRY, TRIES_AT_ANY_LENGTH + FULL / length);
}

/** What stands in for the proof in a window with no end: the parser read it to within its last lines. */
function fillsWindow({ head, draft, fullLines, passage }: Trial): boolean {
  if (!head || !draft.frame.opens) return false;
  const unread = draft.text.length - head.text.length - fullLines * LINE_LENGTH;
  return unread <= 3 * LINE_LENGTH && (fullLines - 1) * LINE_BYTES > Math.max(passage.opening.bytes, LINE_BYTES);
}
