// Text that starts or ends every line: `> `, indentation, a diff's `+`, line numbers, times, a table's borders.
import { opensBody } from "../../text/body-start.js";
import { BASE64, count, DASH, EMPTY_LINE, isSpace } from "../characters.js";
import type { Draft } from "../draft.js";
import { atLineEnds, atLineStarts, type Measure } from "../finders.js";
import type { Mender } from "../mender.js";
import { LONGEST_REPEAT, sharedStart, withoutEmptyLines } from "../repeats.js";
import { Shape } from "../shape.js";

/** Enough lines that what they share is no accident, and enough text to hold them. */
const SAMPLE_LINES = 16;
const SAMPLE_LENGTH = 32 * 1024;
const PUNCTUATION = new RegExp(`^[^${BASE64}=]*`); // The `> > ` of `> > MQAx`
const LONG_RUN = new RegExp(`[${BASE64}]{20}`);
const ANY_BASE64 = new RegExp(`[${BASE64}]`);
/** With no END line to vouch for a border, these are more likely the rest of the BEGIN line or a header. */
const NO_BORDER = new RegExp(`[${DASH}:]`);
/** No border is aligned by more spaces and tabs. */
const MOST_TO_ALIGN = 256;

const isSpaceOrTab = (code: number): boolean => code === 0x20 || code === 0x09;

/** The first and the last whole lines between the BEGIN line and the END line, without the empty ones. */
function samples({ text, frame: { afterBegin, stop } }: Draft): [first: string[], last: string[]] {
  const linesAfterFirst = (start: number, end: number): string[] => text.slice(start, end).split("\n").slice(1);
  const start = linesAfterFirst(afterBegin, Math.min(stop, afterBegin + SAMPLE_LENGTH));
  const first = withoutEmptyLines(start.slice(0, -1));
  const isAll = stop - afterBegin <= SAMPLE_LENGTH;
  const last = isAll ? first : withoutEmptyLines(linesAfterFirst(stop - SAMPLE_LENGTH, stop).slice(0, -1));
  // A line may be longer than the sample, or be the one that has END, if lines were filled again.
  const unfinished = start.at(-1) ?? "";
  return [
    (LONG_RUN.test(unfinished) ? [...first, unfinished] : first).slice(0, SAMPLE_LINES),
    last.slice(-SAMPLE_LINES),
  ];
}

/** Half will do, since a mail program that wraps quoted lines again leaves the marks off what it moves down. */
function mostHave(measure: Measure, lines: string[]): boolean {
  return 2 * lines.filter((line) => measure(line) >= 0).length >= Math.max(lines.length, 1);
}

/** What may be the margin, the likeliest first. */
function* candidates({ text, frame }: Draft, first: string[], last: string[]): Generator<string> {
  if (frame.end && last.length > 0) {
    const endLine = text.lastIndexOf("\n", frame.stop - 1) + 1;
    const beforeEnd = text.slice(endLine, frame.stop);
    const shared = sharedStart(text.slice(endLine, frame.end.word), last.at(-1) as string);
    // The seam shows it, unless the END line has been joined to the checksum.
    if (beforeEnd.length <= shared.length || !beforeEnd.trimEnd().endsWith("=")) return yield* [shared, beforeEnd];
  }
  if (first.length > 1) yield withoutBody(first, frame.compress);
  // What no other line has is no margin, but a sentence that leads up to the BEGIN line.
  const beforeBegin = text.slice(0, frame.begin?.start).replace(/(?:- ){1,8}$/, "");
  const shape = new Shape(beforeBegin.trimEnd());
  if ([...first, ...last].some((line) => shape.endAt(line, 0) >= 0)) yield beforeBegin;
  yield PUNCTUATION.exec(last.at(-1) ?? first[0] ?? "")?.[0] ?? "";
}

/** What the lines share. `+` and `//` are Base64, and body lines may start alike, so the body's start decides. */
function withoutBody(full: string[], compress: boolean): string {
  const shared = full.reduce(sharedStart, full[0] ?? "");
  if (!ANY_BASE64.test(shared)) return shared;
  const rests = full.map((line) => line.slice(sharedStart(line, shared).length).trim());
  if (rests.some((_, index) => opensBody(rests.slice(index).join(""), 0, compress))) return shared;
  for (let cut = 0; cut < shared.length; cut++) {
    if (full.some((line) => opensBody(line, cut, compress))) return shared.slice(0, cut);
  }
  return PUNCTUATION.exec(shared)?.[0] ?? "";
}

/** An empty line may have only the start of a margin, and any line may have fewer spaces after its marks. */
function marginLike(sample: string): Measure {
  const spaces =
    sample.trim() === "" ? 0 : Math.max(0, count(isSpace, sample, sample.length - 1, -1, sample.length) - 1);
  const marks = new Shape(sample.slice(0, sample.length - spaces));
  return (line) => {
    let end = marks.endAt(line, 0);
    if (end < 0) {
      end = marks.reachIn(line);
      if (!EMPTY_LINE.test(line.slice(end))) return -1;
    }
    return end + count(isSpace, line, end, 1, spaces);
  };
}

/** Spaces may follow a border. Those before it go too, if it is `aligned`. */
function borderLike(sample: string, aligned: boolean): Measure {
  const mark = new Shape(sample);
  return (line) => {
    const start = mark.startAt(line, line.length - count(isSpaceOrTab, line, line.length - 1, -1, MOST_TO_ALIGN));
    if (start < 0) return -1;
    return line.length - start + (aligned ? count(isSpaceOrTab, line, start - 1, -1, start) : 0);
  };
}

/** A header without the margin of the others may be a remark that was put among them. */
function lacksMargin(before: string, after: string): boolean {
  const lines = before.split("\n");
  return after.split("\n").some((line, index) => index > 0 && line.includes(":") && line === lines[index]);
}

export const margin: Mender = {
  kind: "margin",
  guesses: lacksMargin,
  mend(draft) {
    const [first, last] = samples(draft);
    const filled = draft.frame.restOfBegin.trim() !== "";
    for (const shared of candidates(draft, first, last)) {
      // The few long lines of a filled text can all start with the same bytes of the body.
      const candidate = filled ? (shared.split(LONG_RUN, 1)[0] as string) : shared;
      if (candidate === "" || candidate.length >= LONGEST_REPEAT) continue;
      const measure = marginLike(candidate);
      if (!mostHave(measure, first) && !mostHave(measure, last)) continue;
      const margins = atLineStarts(measure);
      return draft.replace(margins, "", draft.text.indexOf("\n") + 1).replace(margins, "", 0, draft.frame.begin?.start);
    }
    return draft;
  },
};

/** Text that ends every line: psql's `+`, the `$` of `cat -A`, RTF's `\par`. */
export const border: Mender = {
  kind: "margin",
  mend(draft) {
    const { seam, restOfBegin, afterBegin, head, end } = draft.frame;
    if (seam !== undefined && !seam.includes("\n")) return draft;
    const sample = (seam ?? restOfBegin).split("\n", 1)[0] as string;
    const mark = sample.trim();
    if (mark === "" || sample.length >= LONGEST_REPEAT || (!end && NO_BORDER.test(mark))) return draft;
    const measure = borderLike(mark, /^\s/.test(sample) || /^\s/.test(restOfBegin));
    if (!samples(draft).some((lines) => mostHave(measure, lines))) return draft;
    const mended = draft.replace(atLineEnds(measure), "", head);
    // A table's first row has its other columns there too.
    return sharedStart(restOfBegin.trim(), mark) === "" ? mended : mended.splice(afterBegin, head - 1, "");
  },
};
