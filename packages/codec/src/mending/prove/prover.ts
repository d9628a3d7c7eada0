// Puts the readings of a block to the parser and the checksum until one is proven.

import { LINE_BYTES, LINE_LENGTH } from "../../core/parse/parser.js";
import type { Work } from "../../core/read/work.js";
import { endsWithChecksum, mayBeOurs, windowMayBeOurs } from "../find/ownership.js";
import type { Passage } from "../find/passage.js";
import { Draft } from "../mend/draft.js";
import { apply, type Reading, search } from "../mend/search.js";
import { TypoSearch } from "../mend/typo.js";
import { type Parsed, parseWhole } from "../text/whole.js";
import { Budget } from "./budget.js";
import { furthest, type Trial, trialOf } from "./trial.js";
import { mostTries, OWN_TRIES, ownTriesToUnwrap } from "./tries.js";

/**
 * Whose a block is. One that is "unknown" may yet show itself ours under its wrappers. One that is taken on past a
 * later BEGIN is "unlikely": nearly all of those are mentions, and a sign of ours in one may be the later block's.
 */
type Claim = "ours" | "unknown" | "unlikely";

/** One for each call. */
export class Prover {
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
  *prove(passage: Passage, claim: Claim): Work<Trial> {
    const { text, ending, encodings } = passage;
    const { length } = text;
    const open = ending === "window";
    const failed: Trial[] = [];
    /** The block as it came, and once decoded. A checksum in those is a sign of ours, but only before an END. */
    const texts: string[] = [];
    let tries = 0;
    let cutShort = false;
    let closed = false;
    const isWorthMending = (seen: string): boolean => {
      if (ending === "end") texts.push(seen);
      closed = seen !== text && seen.includes("\n-----END ");
      return open ? windowMayBeOurs(seen) : mayBeOurs(seen);
    };
    this.#budget.refill(passage.offset, length);
    for (const reading of search(text, open, encodings, isWorthMending)) {
      const trial = reading && this.#try(passage, reading);
      if (trial?.proven) return trial;
      if (trial) failed.push(trial);
      if (++tries >= mostTries(length)) break;
      yield;
      if (tries < OWN_TRIES) continue;
      if (claim === "unknown") {
        if (failed.some(({ ours }) => ours) || texts.splice(0).some(endsWithChecksum)) claim = "ours";
        else if (failed.length === 0 && tries < ownTriesToUnwrap(length)) continue;
      }
      cutShort = !this.#budget.pays(length, claim === "ours");
      if (cutShort) break;
    }
    const best = furthest(failed) ?? trialOf(passage, { draft: new Draft("", false), changes: [] });
    best.closed = closed;
    if (cutShort) return { ...best, cutShort: claim === "ours" };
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

/** What stands in for the proof in a window with no end: the parser read it to within its last lines. */
function fillsWindow({ head, draft, fullLines, passage }: Trial): boolean {
  if (!head || !draft.frame.opens) return false;
  const unread = draft.text.length - head.text.length - fullLines * LINE_LENGTH;
  return unread <= 3 * LINE_LENGTH && (fullLines - 1) * LINE_BYTES > Math.max(passage.opening.bytes, LINE_BYTES);
}
