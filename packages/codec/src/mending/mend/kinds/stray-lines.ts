// What a printer or a chat program puts in the middle of a block: a page break, a page's header, a name and a time.
import { LINE_WIDTH } from "../../../core/message.js";
import { BASE64 } from "../characters.js";
import type { Draft } from "../draft.js";
import { after, atLineStarts } from "../finders.js";
import type { Mender } from "../mender.js";
import { Shape } from "../shape.js";

/** A page's number and the next one's header: `1⏎⏎␌key.txt, page 2⏎`. A line of ours loses only its form feed. */
const PAGE_BREAK = /^(?: *\d+\s{0,16}\n)?\f+(?:(?!.*: ).+\n)?/gm;

export const pageBreaks: Mender = {
  kind: "stray-lines",
  guesses: (head) => /\f(?:(?!: )[^\f\n])*\n/.test(head),
  mend(draft) {
    const { head, body, stop } = draft.frame;
    return draft.replace(/\f/g, "", body, stop).replace(PAGE_BREAK, "", head, body);
  },
};

/** `[10:02] ann: `, `10:02 <ann> `, `[1/2/26, 10:02 PM] Ann Lee: `. */
const TIME_AND_NAME = /[[(]?[\d ,./-]{0,12}\d:\d\d[\d:]{0,4}(?: ?[AP]M)?[\])]? [^:>\n]{1,40}[:>] /y;
/** What stands before the BEGIN line is a speaker's name if it is short, and ends with a space: `ann: `. */
const SPEAKER = /^(?=.*\w).{1,80}\s$/;
/** What follows a speaker is a whole line of ours, so `key: value` keeps its name after `key: -----BEGIN`. */
const OWN_LINE = new RegExp(`^(?:.*: |[${BASE64}=]{16}|[${BASE64}]*=|-|$)`);

/** A long message is sent in parts, and each has a prefix like that of the BEGIN line. */
function withoutSpeakers(draft: Draft): Draft {
  const prefix = draft.text.slice(0, draft.frame.begin?.start);
  const speaker = SPEAKER.test(prefix) ? new Shape(prefix) : undefined;
  const lengthIn = (line: string): number => {
    const timed = after(TIME_AND_NAME, line, 0);
    if (timed >= 0 || !speaker) return timed;
    const named = speaker.endAt(line, 0);
    return named >= 0 && OWN_LINE.test(line.slice(named)) ? named : -1;
  };
  return draft.replace(atLineStarts(lengthIn), "", draft.frame.head);
}

/** Something other than Base64, or two words on a line, or a page's number: `*`, `Page two`, `12`. */
const SIGN = new RegExp(`[^${BASE64}=\\s]| (?<=\\S ) *\\S|^ *\\d{1,4}$`, "m");
const LONG_RUN = new RegExp(`[${BASE64}]{16}`);
const LAST_WORD = new RegExp(`(?<![${BASE64}=])[${BASE64}=]+\\s*$|$`); // The `MQAx` of `ann: MQAx`
/** The body's last line, or the checksum, alone or after a speaker: the `YWI=` of `ann: YWI=`. */
const ENDING = new RegExp(`(?<=^|[:>\\]]\\s)\\s*(?!\\d+$)(?:(?:[${BASE64}=]{4})+|=.{24})\\s*$`);

const endingOf = (line: string): number => (line.trimEnd().endsWith("==") ? 0 : line.search(ENDING));
const widthOf = (line: string): number => line.replace(/\s/g, "").length;

/** The width that most of the body has. Its padded end and the checksum have no say. */
function usualWidth(lines: string[]): number {
  const totals = new Map<number, number>();
  for (const width of lines.filter((line) => LONG_RUN.test(line) && !line.includes("=")).map(widthOf)) {
    totals.set(width, (totals.get(width) ?? 0) + width);
  }
  return [...totals].reduce((one, other) => (other[1] > one[1] ? other : one), [LINE_WIDTH, 0])[0];
}

/** For each line from the body on, how much of its start is not ours. */
function strayLengths(lines: string[]): number[] {
  const usual = usualWidth(lines);
  const widths = lines.map(widthOf);
  const lastFull = lines.map((line, index) => widths[index] === usual && LONG_RUN.test(line)).lastIndexOf(true);
  return lines.map((line, index) => {
    const width = widths[index] as number;
    const lastWord = line.length <= 4 * usual ? line.search(LAST_WORD) : 0;
    // One character before a full line is a slip, which a refusal should name.
    if (lastWord !== 1 && widthOf(line.slice(lastWord)) === usual) return lastWord;
    // To drop a damaged line of ours would hide its fault.
    if (LONG_RUN.test(line) && Math.abs(width - usual) <= 2) return 0;
    const neighbours = [widths[index - 1], widths[index + 1]];
    if (width > 0 && neighbours.includes(LINE_WIDTH - width) && !SIGN.test(line)) return 0;
    const ending = index > lastFull && line.length <= 4 * usual ? endingOf(line) : -1;
    return ending >= 0 ? ending : line.length;
  });
}

function withoutOtherLines(draft: Draft): Draft {
  const { body, stop } = draft.frame;
  const text = draft.text.slice(body, stop);
  if (!SIGN.test(text)) return draft;
  const lines = text.split("\n").slice(0, draft.open ? -1 : undefined);
  const lengths = strayLengths(lines);
  const strays = lines.flatMap((line, index) => (line.slice(0, lengths[index]).trim() === "" ? [] : [index]));
  // With no checksum to decide, only what is plainly not Base64 may go.
  const risky = (index: number): boolean => LONG_RUN.test((lines[index] as string).slice(0, lengths[index]));
  if (draft.open && (strays.some(risky) || 4 * strays.length > lines.length)) return draft;
  const own = new Map(strays.map((index) => [lines[index], lines[index]?.slice(lengths[index])]));
  return draft.replace(/^.+$/gm, (line) => own.get(line) ?? line, body, stop);
}

export const speakers: Mender = { kind: "stray-lines", doubtful: true, mend: withoutSpeakers };

export const strayLines: Mender = {
  kind: "stray-lines",
  doubtful: true,
  explains: ["empty-lines"],
  mend: withoutOtherLines,
};
