// Finds, in the lines after a BEGIN line, the margin and the place where the headers give way to the body.
import { LINE_END, lineEndAt, lineEndIsOpen } from "./damage/line-ends.js";
import { findMargin, sharedLength, withoutMargin } from "./damage/margin.js";
import { quotedPrintableUnder } from "./damage/quoted-printable.js";
import { trimEnd } from "./damage/spaces.js";
import { unwrap } from "./damage/wrapper.js";
import { ANY_FRAME_WORD } from "./scanner.js";
import { CHECKSUM, opensBody } from "./signs.js";

export interface Layout {
  margin: string;
  /** The header lines and empty lines before the body, and some lines of the body, all without the margin. */
  head: string[];
  body: string[];
  /** Whether the body starts as ours do. */
  opens: boolean;
}

interface Sample {
  layout: Layout;
  /** Where the body starts in the text. */
  bodyAt: number;
  /** Whether it would start as ours do if it were quoted-printable. */
  quoted: boolean;
}

// Enough lines that what they share is a margin, and no accident.
const BODY_LINES = 16;
const EVERY_LINE_END = new RegExp(LINE_END.source, "g");
const ENDS_WITH_CHECKSUM = new RegExp(`${CHECKSUM}[^A-Za-z0-9]*$`);

/** Reads as few lines of `text` as will do. Undefined if it needs more, unless `text` is `complete`. */
export function sampleLayout(text: string, complete: boolean, prefix: string, compress: boolean): Sample | undefined {
  const lines: string[] = [];
  const starts = [0];
  const isFrameLine = frameLineTest(lines, prefix);
  let last: string | undefined;
  for (let wanted = 2 * BODY_LINES; ; wanted *= 2) {
    while (last === undefined && lines.length < wanted) {
      const start = starts.at(-1) as number;
      EVERY_LINE_END.lastIndex = start;
      const end = EVERY_LINE_END.exec(text)?.index ?? text.length;
      if (!complete && lineEndIsOpen(text, end)) return undefined;
      const line = text.slice(start, end);
      if (isFrameLine(line) || start === text.length) last = line;
      else {
        lines.push(line);
        starts.push(end + lineEndAt(text, end));
      }
    }
    const layout = layoutOf(lines, last ?? "", prefix, compress);
    if (layout.body.length < BODY_LINES && last === undefined) continue;
    const quoted = !layout.opens && opensIfUnquoted([...lines, last ?? ""], layout.margin, prefix, compress);
    return { layout, quoted, bodyAt: starts[layout.head.length] as number };
  }
}

/** Tells the next BEGIN or END line from a header that holds one. It is called for each line before that is added. */
function frameLineTest(lines: string[], prefix: string): (line: string) => boolean {
  let previous = prefix;
  let amongHeaders = true;
  return (line) => {
    const word = ANY_FRAME_WORD.exec(line);
    const before = line.slice(0, word?.index);
    const header = before.includes(":", sharedLength(before, previous));
    if (word && (!header || (word[1] ? !amongHeaders : ENDS_WITH_CHECKSUM.test(before.slice(-100))))) {
      return true;
    }
    const doubleSpacing =
      lines.length % 2 === 0 && line === (lines[0] ?? line) && trimEnd(line).length <= prefix.length;
    const own = trimEnd(line).slice(sharedLength(line, previous));
    const continuation = own !== "" && (previous.endsWith("=") || indentOf(own) > 0);
    if (!line.includes(":") && !doubleSpacing && !continuation) amongHeaders = false;
    if (own !== "") previous = line;
    return false;
  };
}

function layoutOf(raw: string[], last: string, prefix: string, compress: boolean): Layout {
  const margin = findMargin(raw, prefix, compress);
  const lines = raw.map((line) => withoutMargin(line, margin));
  const opensAt = (index: number): boolean => {
    const start = [...lines.slice(index, index + 2 * BODY_LINES), withoutMargin(last, margin)];
    return opensBody(start.map((line) => line.slice(0, 200)).join(""), compress);
  };
  let indent: number | undefined;
  let afterEmpty = false;
  let count = 0;
  for (const line of lines) {
    const empty = trimEnd(line) === "";
    if (!empty) {
      const folded = indent !== undefined && indentOf(line) > indent && !opensBody(line, compress);
      if (!folded && !isHeader(line, afterEmpty)) break;
      indent ??= indentOf(line);
    }
    afterEmpty = empty;
    count++;
  }
  return { margin, head: lines.slice(0, count), body: lines.slice(count), opens: opensAt(count) };
}

export function indentOf(line: string): number {
  return line.search(/[^ \t]|$/);
}

function isHeader(line: string, afterEmpty: boolean): boolean {
  const garbledBody = afterEmpty && line.length >= 60 && line.indexOf(":") > 30 && !/[^A-Za-z0-9+/=:]/.test(line);
  return line.indexOf(":") > indentOf(line) && !garbledBody;
}

function opensIfUnquoted(lines: string[], margin: string, prefix: string, compress: boolean): boolean {
  const text = lines.join("\n");
  if (!text.includes("=") || text.includes("==")) return false;
  const unquoted = unwrap(text, quotedPrintableUnder(margin, prefix)).split(LINE_END);
  // The last line is a frame line or unfinished, so it has a say in the margin only if there is no other.
  const last = unquoted.length > 1 ? (unquoted.pop() as string) : "";
  return layoutOf(unquoted, last, prefix, compress).opens;
}
