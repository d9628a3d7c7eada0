// The five hyphens on each side of a BEGIN or END line, and what word processors and PGP make of them.
import { INVISIBLE, SPACE, trimEnd } from "./spaces.js";

export const HYPHENS = "-----";

/** U+2010 to U+2015, the minus sign, long, small and full-width dashes; and Windows-1252's en and em dash. */
const TYPOGRAPHIC =
  "(?:\xe2\x80[\x90-\x95]|\xe2\x88\x92|\xe2\xb8[\xba\xbb]|\xef\xb9[\x98\xa3]|\xef\xbc\x8d|(?<![\xc2-\xf4])[\x96\x97])";
export const DASH = `(?:-|${TYPOGRAPHIC})`;
const DASHES = `(?:${DASH}${INVISIBLE}?){1,20}`;

/** The word of a frame line, written without escapes. */
export const FRAME_WORD = new RegExp(
  `(?<=(?:${DASH}${INVISIBLE}?-|${TYPOGRAPHIC})${INVISIBLE}?)(?:BEGIN|END)(?=${SPACE})`,
);

/** The start of a frame line. The groups are any PGP dash escapes, the dashes, the word, and the space after it. */
export const FRAME_START = new RegExp(
  `^((?:- ){0,8})(${DASHES})(BEGIN|E${INVISIBLE}?N${INVISIBLE}?D)(${INVISIBLE}?${SPACE})`,
);

const LAST_DASHES = new RegExp(`${DASHES}$`);
const LONE_HYPHEN = new RegExp(`^-${INVISIBLE}?$`);
const EVERY_DASHES = new RegExp(DASHES, "g");

/** The dashes that end `text`, if they can stand for the five hyphens. More hyphens before five are not theirs. */
export function dashesBefore(text: string): string | undefined {
  if (text.endsWith(HYPHENS)) return HYPHENS;
  const dashes = LAST_DASHES.exec(text.slice(-60))?.[0];
  return dashes && !LONE_HYPHEN.test(dashes) ? dashes : undefined;
}

interface Label {
  label: string;
  /** The dashes that close it. */
  dashes: string;
}

/** The label in the rest of a line that ends with its closing dashes. It may hold any hyphens. */
export function labelOfLine(rest: string, opening: string): Label | undefined {
  const line = trimEnd(rest);
  const dashes = dashesBefore(line);
  return dashes && closes(dashes, opening) ? { label: line.slice(0, -dashes.length), dashes } : undefined;
}

/** The label at the start of `rest`, where other text may follow the closing dashes. */
export function labelAtStart(rest: string, opening: string): Label | undefined {
  for (const { 0: run, index } of rest.matchAll(EVERY_DASHES)) {
    if (closes(run, opening)) return { label: rest.slice(0, index), dashes: run.startsWith(HYPHENS) ? HYPHENS : run };
  }
  return undefined;
}

function closes(dashes: string, opening: string): boolean {
  return dashes === opening || dashes.length >= HYPHENS.length || /[^-]/.test(dashes);
}

/** PGP puts "- " before each line that starts with a hyphen. */
export function withoutDashEscape(prefix: string): string {
  let end = prefix.length;
  while (prefix.endsWith("- ", end) && !prefix.endsWith("-- ", end)) end -= 2;
  return prefix.slice(0, end);
}
