// The second search, near the checksums that the first has not proven: for a body with other letters among its lines.
import { Draft } from "../mend/draft.js";
import { type Bodies, type Find, traced } from "./bodies.js";
import type { Budget } from "./budget.js";
import { type Reading, readingsOf, rowsOf } from "./rows.js";
import { NEAR, type Slice } from "./slices.js";
import { VIEWS_OF_WORDS } from "./views.js";
import { leadsIn, openingsIn, type Word, wordsOf } from "./words.js";

/** Slices that are no further apart share one look at the text around them. */
const LONGEST_STRETCH = 2 ** 20;
/** A body starts at one of the nearest openings. The others may be a neighbouring pane's, or chance. */
const MOST_OPENINGS = 4;
/** An opening belongs to the next checksum, or to one of the next so many if it is the nearest: some are false. */
const MOST_LEADS = 4;
/** The most that one reading of the words may cost, which leaves enough for the others. */
const FOR_A_READING = 2 ** 27;
/** Rows that break the rule are without number. They are tried up to so many breaches, with what can be spared. */
const MOST_BREACHES = 3;
const SPARE = 2 ** 28;
const SPARE_FOR_A_CHECKSUM = SPARE / 4;
const SPARE_FOR_A_READING = SPARE / 32;

/** One for each call. */
export class WordSearch {
  /** Set when a row that keeps the rule was left untried. */
  cutShort = false;
  readonly #bodies: Bodies;
  readonly #budget: Budget;
  readonly #spare: Budget;
  /** The checksums of unbroken bodies. No other body goes on past one. */
  readonly #unbroken: Set<string>;

  constructor(bodies: Bodies, budget: Budget) {
    this.#bodies = bodies;
    this.#budget = budget;
    this.#spare = budget.share(SPARE);
    this.#unbroken = new Set(bodies.proven.keys());
  }

  *findIn(text: string, slices: Slice[]): Generator<Find> {
    const unproven = slices.filter(({ signs }) =>
      signs.some(({ checksum = "", isToken }) => !isToken && !this.#unbroken.has(checksum)),
    );
    for (const [start, end] of stretchesAround(unproven)) {
      if (this.cutShort && this.#budget.spent) return;
      const stretch = new Draft(text.slice(start, end), true);
      const drafts = VIEWS_OF_WORDS.map((view) => view(stretch));
      for (const draft of new Map(drafts.map((each) => [each.text, each])).values()) {
        const words = wordsOf(draft.text);
        // A log may have its newest line first.
        const finds = [...this.#findAmong(words), ...this.#findAmong(words.reverse())];
        yield* traced(finds, (positions) => draft.origins(positions), start);
      }
    }
  }

  *#findAmong(words: Word[]): Generator<Find> {
    const leads = leadsIn(words);
    if (leads.every(({ checksum }) => this.#bodies.proven.has(checksum))) return;
    const openings = openingsIn(words);
    /** The index of the last unbroken body's checksum, and how many openings have been passed. */
    let [floor, passed] = [0, 0];
    for (const [nth, { checksum, index }] of leads.entries()) {
      if (this.#unbroken.has(checksum)) floor = index;
      if (this.#bodies.proven.has(checksum)) continue;
      while ((openings[passed] ?? index) < index) passed++;
      const { at } = words[index] as Word;
      const isNear = (first: number): boolean => first >= floor && Math.abs(at - (words[first] as Word).at) <= NEAR;
      const nearest = openings.slice(Math.max(0, passed - MOST_OPENINGS), passed);
      const firsts = nearest.filter(isNear).reverse();
      const own = firsts.filter((first, rank) => first > (leads[nth - (rank === 0 ? MOST_LEADS : 1)]?.index ?? -1));
      const reading = this.#byRule(checksum, words, own, index) ?? this.#beyondRule(checksum, words, firsts, index);
      if (reading) yield { checksum, start: (reading.words[0] as Word).at, position: at };
    }
  }

  /** The reading of the words from one of `firsts` up to `end` in which some row is the checksum's body. */
  #byRule(checksum: string, words: Word[], firsts: number[], end: number): Reading | undefined {
    for (const first of firsts) {
      for (const reading of this.#budget.spent ? [] : readingsOf(words.slice(first, end), 1, this.#budget)) {
        const share = this.#budget.share(FOR_A_READING);
        if (this.#tryRows(reading, 0, checksum, share)) return reading;
        this.cutShort ||= share.spent;
      }
      this.cutShort ||= this.#budget.spent;
    }
    return undefined;
  }

  /** The same with a short word at both ends of a line, and with a few breaches. */
  #beyondRule(checksum: string, words: Word[], firsts: number[], end: number): Reading | undefined {
    const share = this.#spare.share(SPARE_FOR_A_CHECKSUM);
    const readings = firsts.flatMap((first) => (share.spent ? [] : [...readingsOf(words.slice(first, end), 2, share)]));
    for (let breaches = 0; breaches <= MOST_BREACHES; breaches++) {
      const reading = readings.find((each) =>
        this.#tryRows(each, breaches, checksum, share.share(SPARE_FOR_A_READING)),
      );
      if (reading) return reading;
    }
    return undefined;
  }

  #tryRows(reading: Reading, breaches: number, checksum: string, budget: Budget): boolean {
    for (const { start, endings } of rowsOf(reading, breaches, budget))
      if (this.#bodies.makeBody(start, endings, checksum, budget)) return true;
    return false;
  }
}

function stretchesAround(slices: Slice[]): [start: number, end: number][] {
  const stretches: [number, number][] = [];
  for (const { start, text } of slices) {
    const [from, to] = [Math.max(0, start - NEAR), start + text.length + NEAR];
    const last = stretches.at(-1);
    if (last && from <= last[1] && start - last[0] <= LONGEST_STRETCH) last[1] = to;
    else stretches.push([from, to]);
  }
  return stretches;
}
