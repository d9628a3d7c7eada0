// What is left of a refused message ends where its lines of Base64 end. Until then a BEGIN under Base64 is in one of
// its fields, and after that it starts a message of its own, such as a later mail's attachment.
import { BASE64 } from "../mend/characters.js";
import type { Reading } from "../mend/search.js";
import { findBodyStart } from "./ownership.js";

/** No word of a sentence is this long. */
const LONG_RUN = new RegExp(`[${BASE64}]{16}`);

/** For lines that are not held, and so are not mended: one that is too short to be in mid-body, such as `⏎> ⏎`. */
export const SHORT_LINE = /\n[^\n]{0,16}\n/;

/** The position in the block's text after those lines. Undefined if they go on past it. */
export function endOfRemains(reading: Reading): number | undefined {
  // An empty line ends them, so it must still be there.
  const draft = reading.changes.find(({ mender }) => mender.kind === "empty-lines")?.before ?? reading.draft;
  const { afterBegin, compress } = draft.frame;
  const text = draft.text.slice(afterBegin);
  const body = findBodyStart(text, compress);
  if (body < 0) return draft.origin(afterBegin);

  const lineBreak = text.lastIndexOf("\n", body) < 0 ? " " : "\n";
  let end = text.lastIndexOf(lineBreak, body) + 1;
  const lines = text.slice(end).split(lineBreak);
  const width = (lines[0] as string).length;
  for (const [index, line] of lines.entries()) {
    if (draft.open && index === lines.length - 1) return undefined;
    // A slip makes a line one wider, and so does a margin's number as it grows.
    if (index > 0 && (Math.abs(line.length - width) > 1 || !LONG_RUN.test(line))) break;
    end += line.length + 1;
  }
  return draft.origin(afterBegin + end - 1);
}
