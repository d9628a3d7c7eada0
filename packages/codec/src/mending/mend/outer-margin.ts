import type { Draft } from "./draft.js";
import { sharedStart, withoutEmptyLines } from "./repeats.js";
import { Shape } from "./shape.js";

const LINE_END = /\r*\n|\r/;
const ESCAPE = /[\\=]/;
const EARLIER_LINES = /^.*[\0\r\n]/s;
const ESCAPED_DASHES = /(?:=[\dA-F]{2}|\\u\w{4}){1,15}-{0,4}$/; // `=E2=80=94-`, `\u2014`
/** So many lines show a margin as well as all would. */
const SAMPLE_LENGTH = 4096;

/**
 * A margin that was added after a wrapper, and so also starts the lines that the wrapper has broken.
 * Such lines can start alike by chance, so the BEGIN line or the END line must vouch for it.
 */
export function outerMargin(draft: Draft): Shape {
  const shared = sharedByLines(draft);
  if (!ESCAPE.test(shared)) return new Shape(shared);
  // An escape is under the wrapper, and so may be what stands before it. Only the BEGIN line can tell.
  const beforeBegin = draft.text.slice(0, draft.frame.begin?.start ?? 0).replace(EARLIER_LINES, "");
  return new Shape(sharedStart(shared.split(ESCAPE, 1)[0] as string, beforeBegin));
}

function sharedByLines({ text, frame }: Draft): string {
  const start = frame.begin?.start ?? 0;
  const prefixAt = (position: number): string =>
    text
      .slice(Math.max(0, position - SAMPLE_LENGTH), position)
      .replace(EARLIER_LINES, "")
      .replace(ESCAPED_DASHES, "");
  const lines = text.slice(start, Math.min(start + SAMPLE_LENGTH, frame.end?.word ?? text.length)).split(LINE_END);
  const full = withoutEmptyLines(lines.slice(1, start + SAMPLE_LENGTH < text.length ? -1 : undefined));
  if (full.length === 0) return "";
  const beforeEnd = frame.end && full.length > 1 ? prefixAt(frame.end.start) : "";
  if (/\W/.test(beforeEnd) && full.reduce(sharedStart, beforeEnd) === beforeEnd) return beforeEnd;
  const beforeBegin = prefixAt(start);
  const shared = full.reduce(sharedStart, beforeBegin);
  return shared === beforeBegin || /[^\w+/=\s]/.test(shared) ? shared : "";
}
