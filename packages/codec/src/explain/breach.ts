// Says why the parser could not read a block of ours to its end.
import { type Fault, quote } from "../errors.js";
import type { Draft } from "../mend/draft.js";
import { toText } from "../parse/parser.js";
import type { Passage } from "../read/passage.js";
import type { Candidate } from "../read/trials.js";

/** A reason that is a function is given the column. */
type Why = [reason: string | ((column: number) => string), position: number];

const NOT_BASE64 = /[^A-Za-z\d+/=\n]/u;
/** An equals sign that is not one of the one or two at the body's end. */
const NOT_PADDING = /=(?!\n?(?:=\n?)?$)/;
/** In the last lines: what is left of a checksum starts a line with `=`, or has text after that. */
const BROKEN_CHECKSUM = /=[^=\n]|\n=[^=\n]*==\n$/;
const LAST_LINES = 40;

const NO_END = "there is no END line after the checksum";
const CUT_SHORT = "there is no checksum or END line: the message is cut short";

export function breach(best: Candidate | undefined, passage: Passage, anotherBegins: boolean): Fault {
  if (!best) return { code: "BREACHED_ARMOUR", message: "other text stands in the middle of the message" };
  const { draft } = best.lines;
  const [reason, position] = best.head ? inBody(draft, anotherBegins) : inHead(draft);
  const { line, column } = passage.placeOf(draft.origin(position));
  return { code: "BREACHED_ARMOUR", message: typeof reason === "string" ? reason : reason(column), line };
}

function inHead({ text, frame }: Draft): Why {
  const { begin, restOfBegin, head, body } = frame;
  if (begin?.closing === begin?.end) return ["the BEGIN line has no closing dashes", begin?.word ?? 0];
  if (restOfBegin !== "") return ["other text follows the BEGIN line, with no line break", frame.afterBegin];
  if (body >= text.length) return ["there is no body: the message is cut short", text.length];
  const line = text.slice(head, body).split("\n", 1)[0] as string;
  return [`${quote(toText(line))} stands where a header should, and is not "Name: value"`, head];
}

function inBody({ text, frame, open }: Draft, anotherBegins: boolean): Why {
  const { body, checksum, end, stop } = frame;
  const encoded = text.slice(body, checksum?.start ?? stop);
  const junk = NOT_BASE64.exec(encoded);
  if (!end && !open) {
    const position = checksum ? checksum.end + 1 : body + (junk?.index ?? encoded.length);
    if (anotherBegins) return ["there is no END line: the message is cut short, and another begins here", position];
    return [checksum ? NO_END : CUT_SHORT, position];
  }
  if (junk) return [(column) => `the character ${quote(junk[0])} is not Base64 (column ${column})`, body + junk.index];
  if (!checksum) {
    if (!end) return [CUT_SHORT, stop];
    const broken = BROKEN_CHECKSUM.test(encoded.slice(-LAST_LINES));
    return [broken ? "the checksum line is damaged" : "there is no checksum line before the END line", stop];
  }
  const equals = encoded.search(NOT_PADDING);
  if (equals >= 0) {
    return [
      (column) => `the "=" in column ${column} is not Base64 padding, and does not start a checksum`,
      body + equals,
    ];
  }
  if (!end) return [NO_END, checksum.end + 1];
  if (end.closing === end.end) return ["the END line is cut off before its closing dashes", stop];
  return ["other text stands between the checksum and the END line", checksum.end + 1];
}
