// A body among other words is a row of them that fills lines. A long word belongs to it. A short word belongs only if
// it completes a line, or is the last. This file offers the rows, and the MD5 decides among them.
import { LINE_WIDTH } from "../message.js";
import type { Budget } from "./budget.js";
import { isLong, opens, WIDEST_GAP, type Word } from "./words.js";

/** A line, or a start of one, made of words from `first` to `last`. So many of them are short. */
interface Line {
  text: string;
  first: number;
  last: number;
  shorts: number;
}

/** Some of the words, and one idea of the lines: for each word, those in which it may be the first long one. */
export interface Reading {
  words: Word[];
  lines: Line[][];
}

/** The full lines of a body, and what may be its last line. */
export interface Row {
  start: string;
  endings: string[];
}

/** The last line and the checksum are among so many words after the full lines. */
const LONGEST_TAIL = 4096;
/** Where lines are split, no more words stand between two long ones. */
const BETWEEN_SPLIT_LINES = 256;
/** The next piece of a line is one of the next so many long words, or a short one before those. */
const NEXT_LONG_WORDS = 3;
const ESCAPE_MARK = /[=%\\&#]$/;
const NUMBER = /^\d+$/;

/** In the budget's units: what it costs to look at a word or a line. */
const STEP = 32;

/** The words from an opening on, as each kind of wreck would have them read. A line has no more than so many shorts. */
export function* readingsOf(all: Word[], mostShorts: number, budget: Budget): Generator<Reading> {
  const { column, before, text: firstLine } = all[0] as Word;
  const pane = all.filter((word) => word.column === column);
  const speaker = all.filter((word) => word.before === before);
  const lists = [pane, speaker, all].flatMap((words) => [eachOnce(words), words]);
  for (const words of distinct(lists)) {
    budget.spend(8 * STEP * words.length);
    const longs = words.filter(isLong);
    for (const lines of distinct([longs.filter(({ text }) => text.length === firstLine.length), longs]))
      yield { words, lines: wholeLines(words, new Set(lines)) };
    if (maySplitLines(words)) yield { words, lines: inPieces(words, mostShorts, budget) };
  }
}

function distinct(lists: Word[][]): Word[][] {
  const isSame = (one: Word[], other: Word[]): boolean =>
    one.length === other.length && one.every((word, index) => word === other[index]);
  return lists.filter((list, index) => lists.findIndex((other) => isSame(list, other)) === index);
}

/** Without the long words that have come before. */
function eachOnce(words: Word[]): Word[] {
  const seen = new Set<string>();
  return words.filter((word) => !isLong(word) || (!seen.has(word.text) && seen.add(word.text)));
}

/** Lines that were never split, of any width. */
function wholeLines(words: Word[], lines: Set<Word>): Line[][] {
  return words.map((word, index) => (lines.has(word) ? [alone(word, index)] : []));
}

/** Whether some long word is not a whole line, and they follow closely. Far apart, they are a mail's own tokens. */
function maySplitLines(words: Word[]): boolean {
  const longs = words.flatMap((word, index) => (isLong(word) ? [index] : []));
  const areClose = longs.every((index, nth) => index - (longs[nth - 1] ?? 0) <= BETWEEN_SPLIT_LINES);
  return areClose && words.some((word) => isLong(word) && word.text.length < LINE_WIDTH);
}

/** Lines of the canonical width. A short word may start one or end it; with `mostShorts` 2, both. */
function inPieces(words: Word[], mostShorts: number, budget: Budget): Line[][] {
  // A word that comes again and again, or a number, is more likely part of a prefix.
  const counts = new Map<string, number>();
  for (const { text } of words) counts.set(text, (counts.get(text) ?? (NUMBER.test(text) ? 1 : 0)) + 1);
  const countOf = (index: number): number => counts.get((words[index] as Word).text) as number;
  const doubtOf = ({ first, last }: Line): number => countOf(first) + countOf(last);
  const longsIn = ({ first, last }: Line): number => words.slice(first, last + 1).filter(isLong).length;

  return words.map((word, index) => {
    if (word.text.length === LINE_WIDTH) return [alone(word, index)];
    if (!isLong(word) || word.text.length > LINE_WIDTH || !mayBePiece(word) || budget.spent) return [];
    const from = Math.max(0, index - WIDEST_GAP);
    const heads = words
      .slice(from, index)
      .flatMap((each, at) => (isLong(each) || !mayBePiece(each) ? [] : [alone(each, from + at)]));
    const starts = extended(alone(word, index), words, mostShorts).filter(({ last }) =>
      mayBePiece(words[last] as Word),
    );
    budget.spend(STEP * (starts.length + heads.length) + starts.length * heads.length);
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
function extended(line: Line, words: Word[], mostShorts: number): Line[] {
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

function alone(word: Word, index: number): Line {
  return { text: word.text, first: index, last: index, shorts: isLong(word) ? 0 : 1 };
}

function joined(one: Line, other: Line): Line {
  return { text: one.text + other.text, first: one.first, last: other.last, shorts: one.shorts + other.shorts };
}

/** The rows that break the rule exactly so many times: by passing over a line, or by an unlikely last line. */
export function* rowsOf({ words, lines }: Reading, breaches: number, budget: Budget): Generator<Row> {
  /** `next` is the first word after `start`, and the next line is looked for from `from` on. */
  const stack = [{ start: "", next: 0, from: 0, left: breaches }];
  for (let row = stack.pop(); row && !budget.spent; row = stack.pop()) {
    const { start, next, from, left } = row;
    const fits = (line: Line): boolean => (start === "" ? line.first === 0 && opens(line.text) : line.first >= next);
    let index = from;
    while (index < words.length && !lines[index]?.some(fits)) index++;
    budget.spend(STEP * (index + 1 - from) + (lines[index]?.length ?? 0) ** 2);
    const choices = lines[index]?.filter(fits).filter(isFirstOfItsText);
    if (choices && left > 0) stack.push({ start, next, from: index + 1, left: left - 1 });
    for (const { text, last } of choices?.reverse() ?? [])
      stack.push({ start: start + text, next: last + 1, from: last + 1, left });
    if (!choices && left <= 1) yield { start, endings: endingsOf(words, next, start, left === 1, budget) };
  }
}

/** In a body of zeros, many pieces are the same. */
function isFirstOfItsText({ text }: Line, index: number, lines: Line[]): boolean {
  return lines.findIndex((line) => line.text === text) === index;
}

/** A last line is unlikely if it has two short words, or lacks the padding that it needs. */
function endingsOf(words: Word[], next: number, start: string, unlikely: boolean, budget: Budget): string[] {
  if (words.length - next > LONGEST_TAIL) return [];
  const firsts = words.slice(next, start === "" ? 1 : undefined).map((word, index) => alone(word, next + index));
  const lines = firsts.flatMap((first) => extended(first, words, unlikely ? 2 : 1));
  budget.spend(STEP * lines.length + WIDEST_GAP * firsts.length);
  const endings = lines.filter(({ text, last, shorts }) => {
    const isWhole = (start.length + text.length) % 4 === 0 || (words[last] as Word).padded;
    return (shorts > 1 || !isWhole) === unlikely;
  });
  return [...new Set([...(unlikely || start === "" ? [] : [""]), ...endings.map(({ text }) => text)])];
}
