// The shortcut through a long damaged body. Once a window has shown how wide its lines are and what stands between
// them, more lines just like those need no repair that has not been noted, and go to the parser without a search.
import { platform } from "#platform";
import { STARVED, type Work } from "../../core/read/work.js";
import type { Draft } from "../mend/draft.js";
import { placeAfter } from "../text/cursor.js";
import type { Context } from "./context.js";

/** In the user's text, each line is `width` characters of Base64 and then the gap. */
interface Rhythm {
  width: number;
  gap: string;
}

/** So many characters make a string that is cheap to make and to collect. No regular line is wider. */
const MOST_CHARACTERS = 76 * 1024;
const WIDEST = 4096;
const SKIPPED_BY_PARSER = /^[\r\n ]*$/;
const NO_BREAKS: Rhythm = { width: 4, gap: "" };

/** The rhythm of the last whole line in `lines`, which is a mended draft of `text`. */
export function rhythmOf(lines: Draft, text: string): Rhythm {
  const end = lines.text.lastIndexOf("\n", lines.text.length - 3);
  const width = end - lines.text.lastIndexOf("\n", end - 1) - 1;
  if (end < lines.frame.body || width > WIDEST) return NO_BREAKS;
  const gap = text.slice(lines.origin(end - 1) + 1, lines.origin(end + 1));
  return gap === "" ? NO_BREAKS : { width, gap };
}

/** Reads from the cursor for as long as the lines are regular. False if that refused the message. */
export function* readRegularLines({ cursor, delivery, scratch }: Context, { width, gap }: Rhythm): Work<boolean> {
  const stride = width + gap.length;
  const afterGap = placeAfter({ line: 0, column: 1 }, gap, 0, gap.length);
  const skipped = SKIPPED_BY_PARSER.test(gap);
  // Four lines always hold whole groups, so with that much text it is known whether to go on.
  const enough = 4 * stride;
  for (let most = Math.floor(MOST_CHARACTERS / width); most > 0; ) {
    const { text, at } = cursor;
    // The cursor may start in the middle of a line.
    const first = gap === "" ? width : text.slice(at, at + stride).indexOf(gap);
    let count = first < 0 ? 0 : countLines(text, at + first, stride, gap, most);
    while (count > 0 && (first + (count - 1) * width) % 4 !== 0) count--;
    if (count === 0) {
      if (cursor.ended || cursor.pending >= enough || !mayBeRegular(text.slice(at), gap)) return true;
      yield STARVED;
      continue;
    }
    const characters = first + (count - 1) * width;
    const length = characters + count * gap.length;
    const lines = text.slice(at, at + length);
    if (!parseGroups(skipped ? lines : lines.replaceAll(gap, ""), characters, scratch)) {
      most = count >> 1;
      continue;
    }
    cursor.skipLines(length, count * afterGap.line, afterGap.line > 0 ? afterGap.column : cursor.place.column + length);
    if (!(yield* delivery.body(scratch.subarray(0, (characters / 4) * 3), false))) return false;
  }
  return true;
}

/** How many gaps there are in a row from `start` on, a stride apart. */
function countLines(text: string, start: number, stride: number, gap: string, most: number): number {
  const reach = Math.min(most, Math.floor((text.length - start - gap.length) / stride) + 1);
  if (gap === "") return Math.max(0, reach);
  let count = 0;
  while (count < reach && text.startsWith(gap, start + count * stride)) count++;
  return count;
}

/** The padding or the checksum ends the wait, so that a message is never held up by text that comes after it. */
function mayBeRegular(text: string, gap: string): boolean {
  const rest = gap === "" ? text : text.replaceAll(gap, "");
  return rest.search(/[^A-Za-z\d+/]|$/) > rest.length - Math.max(1, gap.length);
}

/** Decodes `text` into `output`. False unless it had so many Base64 characters, in whole groups, among mere space. */
function parseGroups(text: string, characters: number, output: Uint8Array): boolean {
  return platform.decodeBase64(text, output, 0) * 4 === characters * 3;
}
