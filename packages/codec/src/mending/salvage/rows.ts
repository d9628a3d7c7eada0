// A body among other words is a row of them that fills lines. A long word belongs to it. A short word belongs only if
// it completes a line, or is the last. This file offers the rows, and the MD5 decides among them.
import { type Allowance, STEP } from "./allowance.js";
import { alone, extended, type Line, maySplitLines, splitLines } from "./split-lines.js";
import { isLong, opens, WIDEST_GAP, type Word } from "./words.js";

/** Some of the words, and one idea of the lines: for each word, those in which it may be the first long one. */
export interface Arrangement {
  words: Word[];
  lines: Line[][];
}

/** The full lines of a body, and what may be its last line. */
interface Row {
  start: string;
  endings: string[];
}

/** The last line and the checksum are among so many words after the full lines. */
const LONGEST_TAIL = 4096;

/**
 * The ways to arrange the words from an opening on. The first line shows where the others may be: in its column, after its
 * prefix, or anywhere. They are as wide as it is, or of any width, or in pieces of which so many are short.
 */
export function* arrangementsOf(all: Word[], mostShorts: number, allowance: Allowance): Generator<Arrangement> {
  const { column, before, text: firstLine } = all[0] as Word;
  const pane = all.filter((word) => word.column === column);
  const speaker = all.filter((word) => word.before === before);
  const lists = [pane, speaker, all].flatMap((words) => [eachOnce(words), words]);
  for (const words of distinct(lists)) {
    allowance.spend(8 * STEP * words.length);
    const longs = words.filter(isLong);
    for (const lines of distinct([longs.filter(({ text }) => text.length === firstLine.length), longs]))
      yield { words, lines: wholeLines(words, new Set(lines)) };
    if (maySplitLines(words)) yield { words, lines: splitLines(words, mostShorts, allowance) };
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

/** The rows that break the rule exactly so many times: by passing over a line, or by an unlikely last line. */
export function* rowsOf({ words, lines }: Arrangement, breaches: number, allowance: Allowance): Generator<Row> {
  /** `next` is the first word after `start`, and the next line is looked for from `from` on. */
  const stack = [{ start: "", next: 0, from: 0, left: breaches }];
  for (let row = stack.pop(); row && !allowance.spent; row = stack.pop()) {
    const { start, next, from, left } = row;
    const fits = (line: Line): boolean => (start === "" ? line.first === 0 && opens(line.text) : line.first >= next);
    let index = from;
    while (index < words.length && !lines[index]?.some(fits)) index++;
    allowance.spend(STEP * (index + 1 - from) + (lines[index]?.length ?? 0) ** 2);
    const choices = lines[index]?.filter(fits).filter(isFirstOfItsText);
    if (choices && left > 0) stack.push({ start, next, from: index + 1, left: left - 1 });
    for (const { text, last } of choices?.reverse() ?? [])
      stack.push({ start: start + text, next: last + 1, from: last + 1, left });
    if (!choices && left <= 1) yield { start, endings: endingsOf(words, next, start, left === 1, allowance) };
  }
}

/** In a body of zeros, many pieces are the same. */
function isFirstOfItsText({ text }: Line, index: number, lines: Line[]): boolean {
  return lines.findIndex((line) => line.text === text) === index;
}

/** A last line is unlikely if it has two short words, or lacks the padding that it needs. */
function endingsOf(words: Word[], next: number, start: string, unlikely: boolean, allowance: Allowance): string[] {
  if (words.length - next > LONGEST_TAIL) return [];
  const firsts = words.slice(next, start === "" ? 1 : undefined).map((word, index) => alone(word, next + index));
  const lines = firsts.flatMap((first) => extended(first, words, unlikely ? 2 : 1));
  allowance.spend(STEP * lines.length + WIDEST_GAP * firsts.length);
  const endings = lines.filter(({ text, last, shorts }) => {
    const isWhole = (start.length + text.length) % 4 === 0 || (words[last] as Word).padded;
    return (shorts > 1 || !isWhole) === unlikely;
  });
  return [...new Set([...(unlikely || start === "" ? [] : [""]), ...endings.map(({ text }) => text)])];
}
