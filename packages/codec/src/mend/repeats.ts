// What repeats from line to line. Numbers may vary, and so may the spaces that align them and the kind of quote.
import { literally } from "./characters.js";

const NUMBER = " {0,32}\\d{1,32} {0,32}"; // `  12 `
const QUOTE = "[\"']";
const VARIABLE = [new RegExp(NUMBER, "y"), new RegExp(QUOTE, "y")];
const PARTS = new RegExp(`(${NUMBER})|(${QUOTE})|.`, "gs");

/** No margin or separator is longer. */
export const LONGEST_REPEAT = 1024;

/** What `one` and `other` both start with, as it stands in `one`. */
export function sharedStart(one: string, other: string): string {
  let at = 0;
  for (let otherAt = 0; at < Math.min(one.length, LONGEST_REPEAT); ) {
    const part = VARIABLE.find((pattern) => lengthAt(pattern, one, at) && lengthAt(pattern, other, otherAt));
    if (!part && one[at] !== other[otherAt]) break;
    at += part ? lengthAt(part, one, at) : 1;
    otherAt += part ? lengthAt(part, other, otherAt) : 1;
  }
  return one.slice(0, at);
}

function lengthAt(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex - at : 0;
}

/** A pattern for each part of `sample`, to match it on any line. */
export function partsOf(sample: string): string[] {
  return Array.from(sample.matchAll(PARTS), ({ 0: part, 1: number, 2: quote, index }) => {
    // With nothing after it, as in `#012`, a number must leave the digits that start the line itself.
    if (number && index + part.length === sample.length && /\d$/.test(part))
      return ` {0,32}\\d{1,${part.trim().length}}`;
    if (number) return NUMBER;
    return quote ? QUOTE : literally(part);
  });
}

/** One pattern for the whole of it. */
export function shapeOf(sample: string): string {
  return partsOf(sample).join("");
}

/** A line that is a mere start of the longest, as ">" is of "> text", is an empty one with some of its margin. */
export function withoutEmptyLines(lines: string[]): string[] {
  const longest = lines.reduce((one, other) => (other.trimEnd().length > one.length ? other.trimEnd() : one), "");
  return lines.filter(
    (line) => line.trim() !== "" && (line.trimEnd() === longest || !longest.startsWith(line.trimEnd())),
  );
}
