// Says why the parser could not read a block of ours to its end.
import { type ErrorReason, quote } from "../../core/errors.js";
import { toText } from "../../core/parse/parser.js";
import { placeOf } from "../find/passage.js";
import type { Draft } from "../mend/draft.js";
import { encodeRun } from "../mend/lone-bytes.js";
import type { Trial } from "../prove/trial.js";
import { type TypoFault, unknownsOf } from "./typo-advice.js";

/** A fault at a position in a draft. With `alone`, one slip of the hand could be all that is wrong. */
type Breach = [reason: ErrorReason, message: string, position: number, alone?: boolean];

const NOT_BASE64 = /[^A-Za-z\d+/=\n]/gu;
/** An equals sign that is not one of the one or two at the body's end: the first in `AB=C==`. */
const NOT_PADDING = /=(?!\n?(?:=\n?)?$)/g;
/** What is left of a checksum, in the last lines: `=a4hp42`, or a line such as `=4hp==`. */
const BROKEN_CHECKSUM = /=[^=\n]|\n=[^=\n]*==\n$/;
/** A last line with a checksum's length, give or take one character: `a4hp42+F67Kd5qp1z7xpQA==`. */
const NEARLY_CHECKSUM = /(?:^|\n).{24,26}\n$/;
const UNPADDED_CHECKSUM = /=[A-Za-z\d+/]{22}\n$/;
/** A last line that is a checksum but for its first character: `+a4hp42+F67Kd5qp1z7xpQA==`, or with `+` for each `=`. */
const MISTYPED_CHECKSUM = /\n([^=\n])[A-Za-z\d+/]{22}(==|\+\+)\n$/;
const LAST_LINES = 40;

export function breach(trial: Trial): TypoFault {
  const { passage, lines, head } = trial;
  const { draft } = lines;
  const [reason, message, position, alone] = head ? inBody(draft, passage.ending === "begin") : inHead(draft);
  const { line, column } = placeOf(passage, draft.origin(position));
  const fault: TypoFault = { code: "BREACHED_ARMOUR", reason, message, line, slip: alone ? "character" : undefined };
  if (reason !== "not-base64") return fault;
  return { ...fault, message: `${message} (column ${column})`, column, ...unknownsOf(trial) };
}

function inHead({ text, frame }: Draft): Breach {
  const { begin, restOfBegin, afterBegin, head, body } = frame;
  if (begin?.closing === begin?.end)
    return ["bad-begin-line", "the BEGIN line has no closing dashes", begin?.word ?? 0];
  if (restOfBegin !== "")
    return ["bad-begin-line", "other text follows the BEGIN line, with no line break", afterBegin];
  if (body >= text.length) return ["cut-short", "there is no body: the message is cut short", text.length];
  const line = text.slice(head, body).split("\n", 1)[0] as string;
  return ["bad-header", `${quote(toText(line))} stands where a header should, and is not "Name: value"`, head];
}

function inBody({ text, frame, open }: Draft, anotherBegins: boolean): Breach {
  const { body, checksum, end, stop } = frame;
  const encoded = text.slice(body, checksum?.start ?? stop);
  const [junk, moreJunk] = encoded.matchAll(NOT_BASE64);
  if (!end && (checksum || !open)) {
    const another = anotherBegins ? ", and another begins here" : "";
    if (checksum) return ["no-end-line", `there is no END line after the checksum${another}`, checksum.end + 1];
    const position = body + (junk?.index ?? encoded.length);
    return ["cut-short", `there is no checksum or END line: the message is cut short${another}`, position];
  }
  const lastLines = encoded.slice(-LAST_LINES);
  if (junk) {
    const alone = !moreJunk && (checksum !== undefined || (end !== undefined && NEARLY_CHECKSUM.test(lastLines)));
    return ["not-base64", `${nameOf(junk[0])} is not Base64`, body + junk.index, alone];
  }
  if (!end) return ["cut-short", "there is no checksum or END line: the message is cut short", stop];
  if (!checksum) {
    const [line, first, padding] = MISTYPED_CHECKSUM.exec(lastLines) ?? [];
    if (line) {
      const what = `the checksum line starts with ${quote(first as string)} where "=" should be`;
      return ["bad-checksum-line", what, stop - line.length + 1, padding === "=="];
    }
    if (!BROKEN_CHECKSUM.test(lastLines))
      return ["no-checksum-line", "there is no checksum line before the END line", stop];
    const what = UNPADDED_CHECKSUM.test(lastLines)
      ? 'the checksum has lost its closing "=="'
      : "the checksum line is damaged";
    return ["bad-checksum-line", what, stop, NEARLY_CHECKSUM.test(lastLines)];
  }
  const [equals, moreEquals] = encoded.matchAll(NOT_PADDING);
  if (equals) {
    return [
      "not-base64",
      'the "=" is not Base64 padding, and does not start a checksum',
      body + equals.index,
      !moreEquals,
    ];
  }
  if (end.closing === end.end) return ["no-end-line", "the END line is cut off before its closing dashes", stop];
  return ["other-text", "other text stands between the checksum and the END line", checksum.end + 1];
}

/** A byte that is not UTF-8 is no character, so it goes by its value. */
function nameOf(junk: string): string {
  const bytes = junk < "\x80" ? "" : encodeRun(junk);
  return bytes.length === 1 ? `the byte 0x${bytes.charCodeAt(0).toString(16)}` : `the character ${quote(junk)}`;
}
