// The shortcut through a long damaged body. Once a window has shown what stands between its lines, full lines with
// just that between them need no repair that has not been noted, and go to the parser without a search.
import { LINE_WIDTH } from "../message.js";
import { LINE_BYTES, parseLines } from "../parse/parser.js";
import { type Cursor, placeAfter } from "./cursor.js";
import type { Delivery } from "./delivery.js";
import { STARVED, type Steps } from "./steps.js";

const BASE64 = /^[A-Za-z\d+/]*$/;
/** So many lines make a string that is cheap to make and to collect. */
const MOST_LINES = 1024;

/** Reads from the cursor for as long as the lines are regular. False if that refused the message. */
export function* readRegularLines(
  cursor: Cursor,
  delivery: Delivery,
  scratch: Uint8Array,
  gap: string,
): Steps<boolean> {
  if (gap === "") return true;
  const stride = LINE_WIDTH + gap.length;
  const afterLine = placeAfter({ line: 0, column: 1 + LINE_WIDTH }, gap, 0, gap.length);
  for (;;) {
    const { text, at } = cursor;
    let regular = 0;
    while (regular < MOST_LINES && text.startsWith(gap, at + regular * stride + LINE_WIDTH)) regular++;
    const count = parseLines(text.slice(at, at + regular * stride).replaceAll(gap, "\n"), 0, scratch);
    if (count > 0) {
      const column = afterLine.line > 0 ? afterLine.column : cursor.place.column + count * stride;
      cursor.skipLines(count * stride, count * afterLine.line, column);
      if (!(yield* delivery.body(scratch.subarray(0, count * LINE_BYTES), false))) return false;
    } else if (!cursor.ended && cursor.pending < stride && isUnfinished(text.slice(at), gap)) yield STARVED;
    else return true;
  }
}

function isUnfinished(line: string, gap: string): boolean {
  return BASE64.test(line.slice(0, LINE_WIDTH)) && gap.startsWith(line.slice(LINE_WIDTH));
}
