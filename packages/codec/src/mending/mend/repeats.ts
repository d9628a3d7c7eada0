// What repeats from line to line. Numbers may vary, and so may the spaces that align them and the kind of quote.
import { afterShared } from "./shape.js";

const LAST_LETTERS = /(?<![A-Za-z\d])[A-Za-z\d]+$/;

/** No margin or separator is longer. */
export const LONGEST_REPEAT = 1024;

/** What `one` and `other` both start with, as it stands in `one`. */
export function sharedStart(one: string, other: string): string {
  let at = 0;
  for (let otherAt = 0; at < Math.min(one.length, LONGEST_REPEAT); ) {
    const ends = afterShared(one, at, other, otherAt);
    if (!ends) break;
    [at, otherAt] = ends;
  }
  return one.slice(0, at);
}

/** The margin of two lines of Base64. Any letters after it are shared by chance. */
export function sharedMargin(one: string, other: string): string {
  return sharedStart(one, other).replace(LAST_LETTERS, "");
}

/** A line that is a mere start of the longest, as ">" is of "> text", is an empty one with some of its margin. */
export function withoutEmptyLines(lines: string[]): string[] {
  const longest = lines.reduce((one, other) => (other.trimEnd().length > one.length ? other.trimEnd() : one), "");
  return lines.filter(
    (line) => line.trim() !== "" && (line.trimEnd() === longest || !longest.startsWith(line.trimEnd())),
  );
}
