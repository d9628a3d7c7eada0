// Why the parser stopped. Either a line is not canonical, or all is well so far and the rest has not come.
import type { Fault } from "../errors.js";
import { BEGIN, type Head, LINE_LENGTH } from "../parse/parser.js";
import { closing } from "../write/envelope.js";
import type { Backlog } from "./backlog.js";

/** What no more text can make the rest of a BEGIN line: `NOTE----- and`. */
const NEVER_A_LABEL = /-----[^-]|[\r\n]/;
/** The same for a line that the parser did not take as a header: ` folded`, or any that has ended. */
const NEVER_A_HEADER = /^[\0- :]|[\r\n]/;
/** The body's last line if it is whole, and then the checksum's if that is: `YQ==⏎=a4hp42+F67Kd5qp1z7xpQA==⏎`. */
const WHOLE_LINES =
  /^(?:(?:[A-Za-z\d+/]{4}){0,18}[A-Za-z\d+/](?:[A-Za-z\d+/]{3}|[A-Za-z\d+/][AEIMQUYcgkosw048]=|[AQgw]==)\n)?(=[A-Za-z\d+/]{22}==\n)?/;
/** `MQAxAG`, `YQ=`. */
const START_OF_LINE = /^(?:[A-Za-z\d+/]{0,76}|[A-Za-z\d+/]{2,75}==?)$/;
/** `=a4hp`, or nothing yet. */
const START_OF_CHECKSUM = /^(?:=[A-Za-z\d+/]{0,22}|=[A-Za-z\d+/]{22}==?)?$/;

/** The parser stopped at the position `stop` of `text`, which starts on `line`. Undefined if more text may help. */
export function faultInHead(text: string, stop: number, line: number): Fault | undefined {
  return namingLineEnds(text, line, (part) => faultInHeadLine(part, stop, line));
}

function faultInHeadLine(text: string, stop: number, line: number): Fault | undefined {
  if (stop > 0) {
    if (!NEVER_A_HEADER.test(text.slice(stop))) return undefined;
    return notCanonical("a header or an empty line", lineAt(text, stop, line));
  }
  const mayBegin = BEGIN.startsWith(text.slice(0, BEGIN.length)) && !NEVER_A_LABEL.test(text.slice(BEGIN.length));
  return mayBegin ? undefined : notCanonical("a BEGIN line", line);
}

export const WIDE = /(?:[ -~]\0){6}/; // `B␀E␀G␀I␀N␀ ␀`

/** The main entry would take this head for the start of UTF-16, and the two entries never read a text differently. */
export function utf16InHead({ text }: Head, line: number): Fault | undefined {
  const at = text.includes("\0") ? text.search(WIDE) : -1;
  return at < 0 ? undefined : notCanonical("text in UTF-8", lineAt(text, at, line));
}

/** The text is neither a full line nor a tail. Undefined if more may come, and make it one. */
export function faultInTail(backlog: Backlog, head: Head): Fault | undefined {
  const { text, line } = backlog;
  const faultIn = (all: string): Fault | undefined =>
    namingLineEnds(all, line, (part) => faultInLines(part, backlog, head));
  const fault = faultIn(text);
  // A text that was cut in the middle of a line has often been given a last LF since.
  const mayBeCut = fault?.code === "NOT_CANONICAL" && text.endsWith("\n");
  return mayBeCut ? faultIn(text.slice(0, -1)) : fault;
}

function faultInLines(text: string, { line, ended }: Backlog, { label }: Head): Fault | undefined {
  const [lines, checksum] = WHOLE_LINES.exec(text) as RegExpExecArray;
  const here = lineAt(text, lines.length, line);
  if (checksum) {
    const canonical = closing(label, checksum.slice(1, -1));
    if (!canonical.startsWith(text.slice(lines.length - checksum.length))) return notCanonical("the END line", here);
    return ended ? breached("no-end-line", "the END line is missing or cut short", here) : undefined;
  }
  const rest = text.slice(lines.length, lines.length + LINE_LENGTH + 1);
  if (START_OF_CHECKSUM.test(rest) || (lines === "" && START_OF_LINE.test(rest))) {
    return ended ? cutShort(text, line) : undefined;
  }
  return notCanonical(lines === "" ? "a line of Base64 or the checksum" : "the checksum, after a short line", here);
}

/** The fault in `text`, which starts on `line`. If all is well up to a CR, it names that, since nobody can see one. */
function namingLineEnds(text: string, line: number, faultIn: (text: string) => Fault | undefined): Fault | undefined {
  const fault = faultIn(text);
  const at = fault?.code === "NOT_CANONICAL" ? text.indexOf("\r") : -1;
  if (at < 0 || faultIn(text.slice(0, at))?.code === "NOT_CANONICAL") return fault;
  return notCanonical("LF line ends, not CRLF or CR", lineAt(text, at, line));
}

/** `text` starts on `line`, and is the last of the input. */
export function cutShort(text: string, line: number): Fault {
  const message = "there is no checksum or END line: the message is cut short";
  return breached("cut-short", message, lineAt(text, text.length, line));
}

export function checksumFailed(line: number): Fault {
  const message = "the checksum does not match the body";
  return { code: "CHECKSUM_FAILED", reason: "checksum-mismatch", message, line };
}

export function headTooLong(limit: number): Fault {
  const message = `the label and headers are past the limit of ${limit} bytes`;
  return { code: "LIMIT_EXCEEDED", reason: "head-too-long", message };
}

export function noMessage(empty: boolean): Fault {
  const why = empty ? "the input is empty" : 'there is no "-----BEGIN" line';
  return {
    code: "NO_MESSAGE",
    reason: empty ? "empty-input" : "no-begin-line",
    message: `no armoured message: ${why}`,
  };
}

function notCanonical(expected: string, line: number): Fault {
  const message = `the text is not canonical: expected ${expected}`;
  return { code: "NOT_CANONICAL", reason: "not-canonical", message, line };
}

function breached(reason: "cut-short" | "no-end-line", message: string, line: number): Fault {
  return { code: "BREACHED_ARMOUR", reason, message, line };
}

/** The line of `position` in `text`, which starts on `line`. */
function lineAt(text: string, position: number, line: number): number {
  return line + text.slice(0, position).split("\n").length - 1;
}
