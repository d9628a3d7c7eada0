// Finds the BEGIN and END lines, whatever has become of their dashes.
import { HYPHENS } from "../../core/parse/parser.js";
import { DASH } from "./characters.js";

/** `start` opening dashes `word` BEGIN, a space `labelStart` label `closing` closing dashes `end`. */
export interface FrameLine {
  start: number;
  word: number;
  labelStart: number;
  label: string;
  /** The same as `end` if there are no closing dashes. The label then runs to the end of its line. */
  closing: number;
  end: number;
}

/** A dash, or the end of what a wrapper has made of one: a lone byte, `&mdash;`, `=94`, `\u002d`. */
const AFTER_DASH = `(?<=[${DASH}\udc96\udc97;]|\\d[\\dA-Fa-f])`;
const BEGIN_WORD = new RegExp(`(?=BEGIN\\s)${AFTER_DASH}`); // The place after `-` in `-BEGIN `
/** Not the one in "FRONT-END". */
const END_WORD = new RegExp(`${AFTER_DASH}(?<![A-Za-z]-)END\\s`, "y");
const FRAME_WORD = /^(?:BEGIN|END)\s/;
const LAST_DASHES = new RegExp(`(?<![${DASH}])[${DASH}]*$`);
const DASHES_OR_LINE_END = new RegExp(`[${DASH}]+|\\r*\\n|\\r`, "g");

/** More dashes than this are a rule across the page. */
const MOST_DASHES = 20;
/** A label that was wrapped again may take this many lines. */
const LABEL_LINES = 3;

export function findBegin(text: string): FrameLine | undefined {
  const word = text.search(BEGIN_WORD);
  return word < 0 ? undefined : frameLine(text, word, "BEGIN");
}

export function findEnd(text: string, begin: FrameLine): FrameLine | undefined {
  for (let word = text.lastIndexOf("END"); word > begin.word; word = text.lastIndexOf("END", word - 1)) {
    END_WORD.lastIndex = word;
    if (!END_WORD.test(text)) continue;
    const line = frameLine(text, word, "END");
    if (line.start < begin.end) return undefined;
    // Hyphens after the five are other text, unless the BEGIN line shows that they are the label's.
    const closing = text.startsWith(begin.label + HYPHENS, line.labelStart)
      ? line.labelStart + begin.label.length
      : line.closing;
    return closing === line.closing ? line : { ...line, label: begin.label, closing, end: closing + HYPHENS.length };
  }
  return undefined;
}

function frameLine(text: string, word: number, name: "BEGIN" | "END"): FrameLine {
  const opening = ownDashes(LAST_DASHES.exec(text.slice(Math.max(0, word - MOST_DASHES), word))?.[0] ?? "");
  const labelStart = word + name.length + 1;
  const [closing, end] = findClosing(text, labelStart, opening);
  return { start: word - opening.length, word, labelStart, label: text.slice(labelStart, closing), closing, end };
}

/** Any more hyphens before five belong to a margin or to the label. */
function ownDashes(run: string): string {
  return run.endsWith(HYPHENS) ? HYPHENS : run;
}

function findClosing(text: string, labelStart: number, opening: string): [closing: number, end: number] {
  const lineEnds: number[] = [];
  let limit = text.length;
  DASHES_OR_LINE_END.lastIndex = labelStart;
  for (let match = DASHES_OR_LINE_END.exec(text); match; match = DASHES_OR_LINE_END.exec(text)) {
    const [run] = match;
    const end = match.index + run.length;
    const after = text.slice(end, end + "BEGIN ".length);
    if (/[\r\n]/.test(run)) {
      if (lineEnds.push(match.index) === LABEL_LINES) break;
    } else if (FRAME_WORD.test(after)) {
      // With nothing between two frame lines, the first five hyphens are this one's.
      if (run.length >= 2 * HYPHENS.length) return [match.index, match.index + HYPHENS.length];
      limit = match.index;
      break;
    } else if (closes(run, opening, after)) {
      if (lineEnds.length > 0 && text.slice(labelStart, end).includes(":")) break;
      return [end - ownDashes(run).length, end];
    }
  }
  const end = lineEnds[0] ?? limit;
  return [end, end];
}

/** A label may have a hyphen or a dash of its own, so these must look like the opening ones, or be four or five. */
function closes(run: string, opening: string, after: string): boolean {
  if (run === opening || run.includes("----")) return true;
  return /[^-]/.test(run) && (/[^-]/.test(opening) || !/^ ?\w/.test(after));
}
