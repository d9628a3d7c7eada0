// Line breaks turned into something else, or into nothing, and perhaps put back at other places.

import { LINE_WIDTH } from "../../../core/message.js";
import { opensBody } from "../../text/body-start.js";
import { BASE64, CHECKSUM_LENGTH } from "../characters.js";
import type { Draft } from "../draft.js";
import { type Finder, matches, occurrences } from "../finders.js";
import type { Mender } from "../mender.js";
import { LONGEST_REPEAT, sharedStart } from "../repeats.js";
import { Shape } from "../shape.js";
import { splitHeaders } from "./joined-headers.js";

/** In a text with no end, what follows two runs of Base64 stands in for the seam: the `|` of `MQAxAGFiMQAxAGJi|`. */
const AFTER_RUN = new RegExp(`[^${BASE64}](?<=[${BASE64}]{16}.)`, "gs");
/** If the body is one line, what stands before it does: the `||` of `||MQAxAGFi…`. */
const BEFORE_ENDLESS_RUN = new RegExp(`(?<![^${BASE64}])([^${BASE64}]{1,64})[${BASE64}]{24}`);
const SAMPLE_LENGTH = 4096;
/** Mere space, or a separator that the body could hold itself, such as `+` or `// `. */
const UNMARKED = new RegExp(`^(?:[${BASE64}][${BASE64}\\s]*|\\s*)$`);
/** A line break in place of the space before a label: `--BEGIN⏎NOTE`. */
const AFTER_WORD = /\n(?<=--(?:BEGIN|END)\n)(?=.)/g;
/** A line break among the closing dashes of a frame line: `BEGIN NOTE--⏎---`. */
const AMONG_DASHES = /\n(?=-{1,4}$)(?<=(?:BEGIN|END) [^-:]{1,200}-{1,4}\n)/gm;
const SPACES = /(?<!\s)\s{1,64}/g;
const MOST_MARKS = 8;
const SPACES_ALONE = /^[^\S\n]+$/;
/** A line break before a line that is no header: `To: ann⏎bob`. */
const INSIDE_HEADER = /(?<=.)\n(?=.)(?!.*: )/g;
const BEFORE_LAST_WORD = new RegExp(` (?=[${BASE64}=]+$)`, "gm"); // In `Version: 1 MQAx`, the second space
const LONG_WORD = new RegExp(`[${BASE64}]{${CHECKSUM_LENGTH}}`);
/** A comma or a semicolon may be a header's own. */
const SHORT_SEPARATOR = 2;

/** The seam, or in a text with no end, what follows its last whole runs of Base64. */
function seamsOf({ text, frame }: Draft): string[] {
  if (frame.seam !== undefined) return [frame.seam];
  const tail = text.slice(Math.max(frame.afterBegin, text.length - SAMPLE_LENGTH));
  const seams = [...tail.matchAll(AFTER_RUN)].slice(-3, -1).map(({ index }) => tail.slice(index));
  if (seams.length > 0) return seams;
  return BEFORE_ENDLESS_RUN.exec(text.slice(frame.afterBegin, frame.afterBegin + SAMPLE_LENGTH))?.slice(1) ?? [];
}

/** `#012#012` and `> >` are a separator twice, around an empty line. This gives the shortest start that `marks` repeats. */
function repeatedIn(marks: string): string {
  for (let length = 1; 2 * length <= marks.length; length++) {
    const mark = marks.slice(0, length);
    if (marks.endsWith(mark) && marks.split(mark).every((between) => between.trim() === "")) return mark;
  }
  return marks;
}

/** What stands for a line break: it follows both the BEGIN line and the checksum. Undefined if lines are not joined. */
function separatorOf(draft: Draft): string | undefined {
  const { seam, afterBegin, restOfBegin } = draft.frame;
  const after = draft.text.slice(afterBegin, afterBegin + LONGEST_REPEAT);
  const space = /^\s/.test(after) ? after.charAt(0) : "";
  const seams = seamsOf(draft).map((each) => each.trimStart());
  const shared = seams.length > 0 ? seams.reduce(sharedStart, after.trimStart()) : "";
  const marks = shared.trimEnd();
  if (marks !== "") return space + repeatedIn(marks) + shared.slice(marks.length);
  if (restOfBegin.trim() !== "") return space;
  // Lines that were filled again may break after BEGIN by chance.
  return SPACES_ALONE.test(seam ?? "") ? " " : undefined;
}

/** The separator shows where each line ended. One that starts with a space is a margin, which is left to stand. */
function splitAtMarks(draft: Draft, separator: string): Draft {
  const { afterBegin } = draft.frame;
  if (/^\s/.test(separator)) return draft.replace(spacesBefore(separator), "\n", afterBegin);
  const split = draft.replace(occurrences(separator), "\n", afterBegin);
  if (separator.length > SHORT_SEPARATOR) return split;
  return split.replace(INSIDE_HEADER, separator, split.frame.head, split.frame.body);
}

/** The space that starts each separator. An empty line may bring the mark again before the space that ends one. */
function spacesBefore(separator: string): Finder {
  const endsWithSpace = /\s$/.test(separator);
  const mark = new Shape(separator.trim(), endsWithSpace);
  return matches(SPACES, (text, _, end) => {
    let at = end;
    for (let marks = 0; marks < MOST_MARKS; marks++) {
      at = mark.endAt(text, at);
      if (at < 0) break;
      if (!endsWithSpace || /\s/.test(text.charAt(at))) return end;
    }
    return -1;
  });
}

/** The separator after each full line of a body, for as long as its lines are full. */
function afterFullLines(separator: string): Finder {
  return function* (body) {
    for (let at = LINE_WIDTH; at <= body.length; at += LINE_WIDTH + separator.length) {
      if (!body.startsWith(separator, at) || body.slice(at - LINE_WIDTH, at).includes("\n")) break;
      yield [at, at + separator.length];
    }
  };
}

/** The first place after the last header's colon at which a body opens, or else at which one seems to. */
function findBody({ text, frame, open }: Draft, separator: string, end: number): number | undefined {
  // With no checksum, the last colon may be in other text that follows a cut.
  const lastColon = frame.seam === undefined && !open ? -1 : text.lastIndexOf(":", end);
  const from = Math.max(frame.afterBegin, lastColon + 1);
  const spaced = /\s/.test(separator);
  for (let at = from; at < Math.min(end, from + SAMPLE_LENGTH); at++) {
    const starts = spaced ? /\s/.test(text.charAt(at - 1)) : text.endsWith(separator, at);
    if (starts && opensBody(text, at, frame.compress)) return at;
  }
  if (frame.seam === undefined) return undefined;
  const longWord = text.slice(from, end).search(LONG_WORD);
  return longWord >= 0 ? from + longWord : end;
}

/** Nothing marks the line breaks, so they go back where canonical text has them. */
function splitUnmarked(draft: Draft, separator: string): Draft {
  const { text, frame } = draft;
  const seamStart = frame.stop - (frame.seam?.length ?? 0);
  const hasChecksum = frame.seam !== undefined && text[seamStart - CHECKSUM_LENGTH] === "=";
  const checksum = hasChecksum ? seamStart - CHECKSUM_LENGTH : seamStart;
  const body = findBody(draft, separator, checksum);
  if (body === undefined) return draft;
  const headers = splitHeaders(text.slice(frame.afterBegin, body), separator);
  if (headers === undefined) return draft;

  // From the end backwards, so that each edit leaves the positions of the next as they are.
  const ended = frame.seam === undefined ? draft : draft.splice(seamStart, frame.stop, "\n");
  const bodyEnd = checksum > body && text.endsWith(separator, checksum) ? checksum - separator.length : checksum;
  return ended
    .splice(bodyEnd, checksum, hasChecksum && bodyEnd > body ? "\n" : "")
    .replace(afterFullLines(separator), "\n", body, bodyEnd)
    .splice(frame.afterBegin, body, `\n${headers}\n`);
}

export const joinedLines: Mender = {
  kind: "joined-lines",
  explains: ["stray-space", "wrapping", "empty-lines"],
  mend(draft) {
    const separator = separatorOf(draft);
    if (separator === undefined) return draft;
    return UNMARKED.test(separator) ? splitUnmarked(draft, separator) : splitAtMarks(draft, separator);
  },
};

/** Filling has left the frame as it was, and has only moved the body's first line up to the last header. */
export const joinedBody: Mender = {
  kind: "joined-lines",
  doubtful: true,
  mend(draft) {
    const { text, frame } = draft;
    if (frame.opens) return draft;
    const space = [...text.slice(frame.head, frame.body).matchAll(BEFORE_LAST_WORD)].at(-1);
    const at = frame.head + (space?.index ?? 0);
    if (!space || !opensBody(text, at + 1, frame.compress)) return draft;
    return draft.splice(at, at + 1, text[at - 1] === ":" ? " \n\n" : "\n\n");
  },
};

/** A label that `fmt` broke at a space, and one that `fold` broke in the middle of a word. */
function rejoined(label: string): [atSpace: string, inWord: string] {
  return [label.replace(/ ?\n(?=.)/g, " ").replace(/ ?\n/, ""), label.replaceAll("\n", "")];
}

/** Filling or folding has broken a frame line: in its label, or in its closing dashes. */
export const brokenFrame: Mender = {
  kind: "joined-lines",
  mend(draft) {
    const whole = draft.replace(AFTER_WORD, " ").replace(AMONG_DASHES, "");
    const { begin, end } = whole.frame;
    if (!begin || !(begin.label + (end?.label ?? "")).includes("\n")) return whole;
    const agreed = rejoined(begin.label).find((label) => end && rejoined(end.label).includes(label));
    const ended = end ? whole.splice(end.labelStart, end.closing, agreed ?? rejoined(end.label)[0]) : whole;
    return ended.splice(begin.labelStart, begin.closing, agreed ?? rejoined(begin.label)[0]);
  },
};
