import type { Cursor } from "./cursor.js";
import { dashesBefore, FRAME_WORD, HYPHENS, labelAtStart, labelOfLine, withoutDashEscape } from "./damage/dashes.js";
import { ESCAPES, showsEscapes } from "./damage/escapes.js";
import { HTML_FAULT, startsWithHtml } from "./damage/html.js";
import { joinedWithMargin } from "./damage/joined-lines.js";
import { lastLine } from "./damage/line-ends.js";
import { endsWithSoftBreak, LINE_REACH, quotedPrintableAt } from "./damage/quoted-printable.js";
import { hasInvisible, INVISIBLES, SPACE, spacesAt } from "./damage/spaces.js";
import type { Wrapper } from "./damage/wrapper.js";

/** The parts of a BEGIN line, as binary strings: `prefix`, `opening`, "BEGIN", `space`, `label`, `closing`, `after`. */
export interface BeginLine {
  form: "lines" | "joined";
  prefix: string;
  opening: string;
  space: string;
  label: string;
  closing: string;
  after: string;
  /** The position of `after`. */
  end: number;
}

export interface Wrapped {
  form: "wrapped";
  wrapper: Wrapper;
}

/** A BEGIN that starts nothing readable. In a "mention" it is merely part of a sentence. */
export interface Unreadable {
  form: "unreadable" | "mention" | "endless";
  label: string;
  why: string;
  /** The text that follows, in which a body may show that the block is ours. */
  rest: string;
}

export const MENTION = "other text follows the BEGIN line, with no line break";

const WORD = new RegExp(`BEGIN(${SPACE})`, "y");
const REST_STOP = new RegExp(`[\r\n]|${FRAME_WORD.source}`);

/**
 * How the BEGIN line at the cursor ends shows what was done to the whole message. Undefined until enough of it has
 * arrived. The cursor does not move.
 */
export function readBeginLine(cursor: Cursor, limit: number): BeginLine | Wrapped | Unreadable | undefined {
  if (!cursor.has(cursor.at + 16)) return undefined;
  const before = lastLine(cursor.behind());
  const opening = dashesBefore(before);
  WORD.lastIndex = cursor.at;
  const space = WORD.exec(cursor.text)?.[1];
  const partlyEscaped = opening !== HYPHENS && /(?:=[\dA-F]{2}|u[\da-fA-F]{4})-*$/.test(before.slice(-12));
  if (!opening || !space || partlyEscaped || hasInvisible(space)) return readEscapedWord(cursor);

  const start = WORD.lastIndex;
  const ahead = cursor.ahead(start, REST_STOP, limit);
  if (!ahead) return undefined;
  const rest = ahead.text;
  const wholeLine = ahead.stop === "" ? rest.length < limit : ahead.stop.length === 1;
  const alone = wholeLine ? labelOfLine(rest, opening) : undefined;
  const { label, dashes: closing } = alone ?? labelAtStart(rest, opening) ?? { label: rest, dashes: "" };
  const after = rest.slice(label.length + closing.length);
  const prefix = before.slice(0, -opening.length);
  const end = start + label.length + closing.length;
  const line: BeginLine = { form: alone ? "lines" : "joined", prefix, opening, space, label, closing, after, end };
  if (alone) return line;

  // Quoted-printable that has broken this very line is the outermost layer. Escaped line ends come next.
  const sample = cursor.ahead(cursor.at, /[\r\n]/, LINE_REACH);
  if (!sample) return undefined;
  const softBreak = endsWithSoftBreak(cursor, sample);
  if (softBreak === undefined) return undefined;
  if (!softBreak && showsEscapes(prefix, label, after, sample.text)) return { form: "wrapped", wrapper: ESCAPES };
  const hexEscape = closing ? /^[ \t]*=[\dA-F]{2}(?![A-Za-z0-9+/]{20}==)/.test(after) : /=[\dA-F]{2}/.test(label);
  if (softBreak || hexEscape) return quoted(cursor);
  return readRunOnLine(line, rest.length === limit);
}

/** The dashes or the word are themselves escaped or broken. */
function readEscapedWord(cursor: Cursor): Wrapped | Unreadable | undefined {
  if (hasInvisible(cursor.text.slice(cursor.at, cursor.at + 8))) return { form: "wrapped", wrapper: INVISIBLES };
  const around = cursor.behind(16) + cursor.text.slice(cursor.at, cursor.at + 16);
  if (/[;>]BEGIN|BEGIN[&<]/.test(around)) return { form: "unreadable", label: "", rest: "", why: HTML_FAULT };
  if (!/[\\=]/.test(around))
    return { form: "mention", label: "", rest: "", why: "the BEGIN line has lost its hyphens" };
  const line = cursor.ahead(cursor.at, /[\r\n]/, 256);
  if (!line) return undefined;
  const softBreak = /=[\r\n]/.test(around) || endsWithSoftBreak(cursor, line);
  if (softBreak === undefined) return undefined;
  return !softBreak && /\\[nru]/.test(around + line.text) ? { form: "wrapped", wrapper: ESCAPES } : quoted(cursor);
}

function quoted(cursor: Cursor): Wrapped | undefined {
  const wrapper = quotedPrintableAt(cursor);
  return wrapper && { form: "wrapped", wrapper };
}

/** Text goes on after the label with no line end, plain or escaped. */
function readRunOnLine(line: BeginLine, endless: boolean): BeginLine | Wrapped | Unreadable {
  const { prefix, label, closing, after: rest } = line;
  if (!closing) {
    return { form: endless ? "endless" : "unreadable", label, rest, why: "the BEGIN line has no closing dashes" };
  }
  const wrapper = joinedWithMargin(withoutDashEscape(prefix), rest);
  if (wrapper) return { form: "wrapped", wrapper };
  if (startsWithHtml(rest)) return { form: "unreadable", label, rest, why: HTML_FAULT };
  if (/^[A-Za-z0-9=]/.test(rest)) {
    return {
      form: "unreadable",
      label,
      rest,
      why: "its lines are joined into one line, with nothing for a line break",
    };
  }
  return spacesAt(rest, 0) > 0 ? line : { form: "mention", label, rest, why: MENTION };
}
