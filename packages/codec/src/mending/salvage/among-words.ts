// The second search, near the checksums that the first has not proven: for a body with other letters among its lines.
import { Draft } from "../mend/draft.js";
import type { Allowance } from "./allowance.js";
import { type Bodies, type Find, traced } from "./bodies.js";
import { type Arrangement, arrangementsOf, rowsOf } from "./rows.js";
import { NEAR, type Slice } from "./slices.js";
import { VIEWS_OF_WORDS } from "./views.js";
import { leadsIn, openingsIn, type Word, wordsOf } from "./words.js";

/** Slices that are no further apart share one look at the text around them. */
const LONGEST_STRETCH = 2 ** 20;
/** A body starts at one of the nearest openings. The others may be a neighbouring pane's, or chance. */
const MOST_OPENINGS = 4;
/** An opening belongs to the next checksum, or to one of the next so many if it is the nearest: some are false. */
const MOST_LEADS = 4;
/** The most that one arrangement of the words may cost, which leaves enough for the others. */
const FOR_AN_ARRANGEMENT = 2 ** 27;
/** Rows that break the rule are without number. They are tried up to so many breaches, with what can be spared. */
const MOST_BREACHES = 3;
const SPARE = 2 ** 28;
const SPARE_FOR_A_CHECKSUM = SPARE / 4;
const SPARE_FOR_AN_ARRANGEMENT = SPARE / 32;

/** One for each call. */
export class WordSearch {
  /** Set when a row that keeps the rule was left untried. */
  cutShort = false;
  readonly #bodies: Bodies;
  readonly #allowance: Allowance;
  readonly #spare: Allowance;
  /** The checksums of unbroken bodies. No other body goes on past one. */
  readonly #unbroken: Set<string>;

  constructor(bodies: Bodies, allowance: Allowance) {
    this.#bodies = bodies;
    this.#allowance = allowance;
    this.#spare = allowance.share(SPARE);
    this.#unbroken = new Set(bodies.proven.keys());
  }

  *findIn(text: string, slices: Slice[]): Generator<Find> {
    const unproven = slices.filter(({ signs }) =>
      signs.some(({ checksum = "", isToken }) => !isToken && !this.#unbroken.has(checksum)),
    );
    for (const [start, end] of stretchesAround(unproven)) {
      if (this.cutShort && this.#allowance.spent) return;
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
      const arrangement = this.#byRule(checksum, words, own, index) ?? this.#beyondRule(checksum, words, firsts, index);
      if (arrangement) yield { checksum, start: (arrangement.words[0] as Word).at, position: at };
    }
  }

  /** The arrangement of the words from one of `firsts` up to `end` in which some row is the checksum's body. */
  #byRule(checksum: string, words: Word[], firsts: number[], end: number): Arrangement | undefined {
    for (const first of firsts) {
      for (const arrangement of this.#allowance.spent
        ? []
        : arrangementsOf(words.slice(first, end), 1, this.#allowance)) {
        const share = this.#allowance.share(FOR_AN_ARRANGEMENT);
        if (this.#tryRows(arrangement, 0, checksum, share)) return arrangement;
        this.cutShort ||= share.spent;
      }
      this.cutShort ||= this.#allowance.spent;
    }
    return undefined;
  }

  /** The same with a short word at both ends of a line, and with a few breaches. */
  #beyondRule(checksum: string, words: Word[], firsts: number[], end: number): Arrangement | undefined {
    const share = this.#spare.share(SPARE_FOR_A_CHECKSUM);
    const arrangements = firsts.flatMap((first) =>
      share.spent ? [] : [...arrangementsOf(words.slice(first, end), 2, share)],
    );
    for (let breaches = 0; breaches <= MOST_BREACHES; breaches++) {
      const arrangement = arrangements.find((each) =>
        this.#tryRows(each, breaches, checksum, share.share(SPARE_FOR_AN_ARRANGEMENT)),
      );
      if (arrangement) return arrangement;
    }
    return undefined;
  }

  #tryRows(arrangement: Arrangement, breaches: number, checksum: string, allowance: Allowance): boolean {
    for (const { start, endings } of rowsOf(arrangement, breaches, allowance))
      if (this.#bodies.makeBody(start, endings, checksum, allowance)) return true;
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
