// Puts together the lines that a chat or a narrow pane has split into several words.
import { LINE_WIDTH } from "../../core/message.js";
import { type Allowance, STEP } from "./allowance.js";
import { isLong, WIDEST_GAP, type Word } from "./words.js";

/** A line, or a start of one, made of words from `first` to `last`. So many of them are short. */
export interface Line {
  text: string;
  first: number;
  last: number;
  shorts: number;
}

/** Where lines are split, no more words stand between two long ones. */
const BETWEEN_SPLIT_LINES = 256;
/** The next piece of a line is one of the next so many long words, or a short one before those. */
const NEXT_LONG_WORDS = 3;
const ESCAPE_MARK = /[=%\\&#]$/;
const NUMBER = /^\d+$/;

/** Whether some long word is not a whole line, and they follow closely. Far apart, they are a mail's own tokens. */
export function maySplitLines(words: Word[]): boolean {
  const longs = words.flatMap((word, index) => (isLong(word) ? [index] : []));
  const areClose = longs.every((index, nth) => index - (longs[nth - 1] ?? 0) <= BETWEEN_SPLIT_LINES);
  return areClose && words.some((word) => isLong(word) && word.text.length < LINE_WIDTH);
}

/** Lines of the canonical width. A short word may start one or end it; with `mostShorts` 2, both. */
export function splitLines(words: Word[], mostShorts: number, allowance: Allowance): Line[][] {
  // A word that comes again and again, or a number, is more likely part of a prefix.
  const counts = new Map<string, number>();
  for (const { text } of words) counts.set(text, (counts.get(text) ?? (NUMBER.test(text) ? 1 : 0)) + 1);
  const countOf = (index: number): number => counts.get((words[index] as Word).text) as number;
  const doubtOf = ({ first, last }: Line): number => countOf(first) + countOf(last);
  const longsIn = ({ first, last }: Line): number => words.slice(first, last + 1).filter(isLong).length;

  return words.map((word, index) => {
    if (word.text.length === LINE_WIDTH) return [alone(word, index)];
    if (!isLong(word) || word.text.length > LINE_WIDTH || !mayBePiece(word) || allowance.spent) return [];
    const from = Math.max(0, index - WIDEST_GAP);
    const heads = words
      .slice(from, index)
      .flatMap((each, at) => (isLong(each) || !mayBePiece(each) ? [] : [alone(each, from + at)]));
    const starts = extended(alone(word, index), words, mostShorts).filter(({ last }) =>
      mayBePiece(words[last] as Word),
    );
    allowance.spend(STEP * (starts.length + heads.length) + starts.length * heads.length);
    const lines = starts.flatMap((line) => {
      const lacking = LINE_WIDTH - line.text.length;
      const fitting = heads.filter(({ text }) => text.length === lacking && line.shorts < mostShorts);
      return lacking === 0 ? [line] : fitting.map((head) => joined(head, line));
    });
    return withFewestShorts(lines).sort((one, other) => longsIn(one) - longsIn(other) || doubtOf(one) - doubtOf(other));
  });
}

/** No full line has an `=` after it, and the `20` of `=20` or `%20` is part of an escape. */
function mayBePiece(word: Word): boolean {
  return !word.padded && (isLong(word) || !ESCAPE_MARK.test(word.before));
}

/** If long words alone fill the line, the nearest do. */
function withFewestShorts(lines: Line[]): Line[] {
  const fewest = lines.reduce((least, { shorts }) => Math.min(least, shorts), 2);
  return lines.filter(({ shorts }) => shorts === fewest).slice(0, fewest === 0 ? 1 : undefined);
}

/** `line`, and each way in which it can go on within the width. A short word ends it. */
export function extended(line: Line, words: Word[], mostShorts: number): Line[] {
  const lines = [line];
  const end = Math.min(words.length, line.last + 1 + WIDEST_GAP);
  for (let index = line.last + 1, longs = 0; index < end && longs < NEXT_LONG_WORDS; index++) {
    const word = words[index] as Word;
    if (word.text.length === LINE_WIDTH) break;
    if (isLong(word)) longs++;
    else if (line.shorts === mostShorts) continue;
    if (line.text.length + word.text.length > LINE_WIDTH) continue;
    const longer = joined(line, alone(word, index));
    lines.push(...(isLong(word) ? extended(longer, words, mostShorts) : [longer]));
  }
  return lines;
}

export function alone(word: Word, index: number): Line {
  return { text: word.text, first: index, last: index, shorts: isLong(word) ? 0 : 1 };
}

function joined(one: Line, other: Line): Line {
  return { text: one.text + other.text, first: one.first, last: other.last, shorts: one.shorts + other.shorts };
}
