// Line breaks turned into something else, or into nothing, and perhaps put back at other places.
import { LINE_WIDTH } from "../../message.js";
import { opensBody } from "../../parse/opening.js";
import { BASE64, literally } from "../characters.js";
import type { Draft } from "../draft.js";
import type { Mender } from "../mender.js";
import { LONGEST_REPEAT, shapeOf, sharedStart } from "../repeats.js";
import { splitHeaders } from "./joined-headers.js";

/** In a text with no end, what follows two runs of Base64 stands in for the seam. */
const AFTER_RUN = new RegExp(`[^${BASE64}](?<=[${BASE64}]{16}.)`, "gs");
const SAMPLE_LENGTH = 4096;
/** A separator that the body could hold itself. */
const UNMARKED = new RegExp(`^[${BASE64}\\s]*$`);
/** `#012#012` and `> >` are a separator twice, around an empty line. */
const REPEATED = /^(.+?)(?:\s*\1)*$/s;
/** A line break in place of the space before a label. */
const AFTER_WORD = /\n(?<=--(?:BEGIN|END)\n)(?=.)/g;
/** A line break among the closing dashes of a frame line. */
const AMONG_DASHES = /\n(?=-{1,4}$)(?<=(?:BEGIN|END) [^-:]{1,200}-{1,4}\n)/gm;
const CHECKSUM_LENGTH = 25;
/** A comma or a semicolon may be a header's own. */
const SHORT_SEPARATOR = 2;

/** What stands for a line break: it follows both the BEGIN line and the checksum. Undefined if lines are not joined. */
function separatorOf({ text, frame }: Draft): string | undefined {
  const { seam, afterBegin, restOfBegin } = frame;
  const tail = text.slice(Math.max(afterBegin, text.length - SAMPLE_LENGTH));
  const seams =
    seam === undefined ? [...tail.matchAll(AFTER_RUN)].slice(-3, -1).map(({ index }) => tail.slice(index)) : [seam];
  const after = text.slice(afterBegin, afterBegin + LONGEST_REPEAT);
  const shared = seams.map((each) => each.trimStart()).reduce(sharedStart, seams.length > 0 ? after.trimStart() : "");
  const [, mark = ""] = REPEATED.exec(shared.trimEnd()) ?? [];
  if (mark !== "") return /^\s/.test(after) ? after.charAt(0) + mark : mark + shared.slice(shared.trimEnd().length);
  if (restOfBegin.trim() !== "") return /^\s/.test(after) ? after.charAt(0) : "";
  // Lines that were filled again may break after BEGIN by chance.
  return seam !== undefined &&
    /^[^\S\n]+$/.test(seam) &&
    /\S\s+$/.test(text.slice(0, frame.stop).slice(-80)) &&
    !/\n\s*$/.test(seam)
    ? " "
    : undefined;
}

/** The separator shows where each line ended. One that starts with a space is a margin, which is left to stand. */
function splitAtMarks(draft: Draft, separator: string): Draft {
  const { afterBegin } = draft.frame;
  const mark = shapeOf(separator.trim());
  if (/^\s/.test(separator)) return draft.replace(new RegExp(`(?<!\\s)\\s{1,64}(?=${mark})`, "g"), "\n", afterBegin);
  const split = draft.replace(new RegExp(literally(separator), "g"), "\n", afterBegin);
  if (separator.length > SHORT_SEPARATOR) return split;
  return split.replace(/(?<=.)\n(?=.)(?!.*: )/g, separator, split.frame.head, split.frame.body);
}

/** The first place after the last header's colon at which a body opens, or else at which one seems to. */
function findBody({ text, frame }: Draft, separator: string, end: number): number | undefined {
  const from = Math.max(frame.afterBegin, text.lastIndexOf(":", end) + 1);
  const spaced = /\s/.test(separator);
  for (let at = from; at < Math.min(end, from + SAMPLE_LENGTH); at++) {
    const starts = spaced ? /\s/.test(text.charAt(at - 1)) : text.endsWith(separator, at);
    if (starts && opensBody(text, at, frame.compress)) return at;
  }
  if (frame.seam === undefined) return undefined;
  const longWord = text.slice(from, end).search(new RegExp(`[${BASE64}]{${CHECKSUM_LENGTH}}`));
  return longWord >= 0 ? from + longWord : end;
}

/** Nothing marks the line breaks, so they go back where canonical text has them. */
function splitUnmarked(draft: Draft, separator: string): Draft {
  const { text, frame } = draft;
  const seamStart = frame.stop - (frame.seam?.length ?? 0);
  const checksum =
    frame.seam !== undefined && text[seamStart - CHECKSUM_LENGTH] === "=" ? seamStart - CHECKSUM_LENGTH : seamStart;
  const body = findBody(draft, separator, checksum);
  const headers = body === undefined ? undefined : splitHeaders(text.slice(frame.afterBegin, body), separator);
  if (body === undefined || headers === undefined) return draft;
  const ended = frame.seam === undefined ? draft : draft.splice(seamStart, frame.stop, "\n");
  const bodyEnd = checksum > body && text.endsWith(separator, checksum) ? checksum - separator.length : checksum;
  const lines = new RegExp(`(.{${LINE_WIDTH}})${literally(separator)}`, "gy");
  return ended
    .splice(bodyEnd, checksum, checksum < seamStart && bodyEnd > body ? "\n" : "")
    .replace(lines, (_, line) => `${line}\n`, body, bodyEnd)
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

/** Filling or folding has broken a frame line: in its label, or in its closing dashes. */
export const brokenFrame: Mender = {
  kind: "joined-lines",
  mend(draft) {
    const whole = draft.replace(AFTER_WORD, " ").replace(AMONG_DASHES, "");
    const { begin, end } = whole.frame;
    if (!begin || !(begin.label + (end?.label ?? "")).includes("\n")) return whole;
    // `fold` breaks in the middle of a word, which the other frame line shows.
    const joins = (label: string): string[] => [
      label.replace(/ ?\n(?=.)/g, " ").replace(/ ?\n/, ""),
      label.replaceAll("\n", ""),
    ];
    const label = joins(begin.label).find((each) => end && joins(end.label).includes(each));
    const ended = end ? whole.splice(end.labelStart, end.closing, label ?? (joins(end.label)[0] as string)) : whole;
    return ended.splice(begin.labelStart, begin.closing, label ?? (joins(begin.label)[0] as string));
  },
};
