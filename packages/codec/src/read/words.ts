// The words BEGIN and END after their dashes, in every spelling that a wrapper can give them.
import { BASE64, literally } from "../mend/characters.js";
import type { Spelling } from "../mend/mender.js";
import { WRAPPERS } from "../mend/menders.js";

/** A word, or a checksum, in a binary string. */
export interface Marker {
  type: "begin" | "end" | "checksum";
  start: number;
  end: number;
  /** How many times it is encoded as a whole. */
  encodings: number;
}

export const MOST_ENCODINGS = 2;
/** A longer match is passed over, so that what is found never depends on how the text arrives. */
export const LONGEST_MARKER = 256;

/** The UTF-8 of the dashes from U+2010 on. */
const TYPOGRAPHIC =
  "\\xe2\\x80[\\x90-\\x95]|\\xe2\\x88\\x92|\\xe2\\xb8[\\xba\\xbb]|\\xef\\xb9[\\x98\\xa3]|\\xef\\xbc\\x8d";

const spellings = (): Spelling[] => WRAPPERS.flatMap(({ spelling }) => spelling ?? []);
const anyOf = (patterns: (string | undefined)[]): string => `(?:${patterns.filter(Boolean).join("|")})`;
const gap = (): string => `${anyOf(spellings().map(({ gap }) => gap))}{0,4}`;
const lineBreak = (): string => anyOf(spellings().map(({ lineBreak }) => lineBreak));
const typographic = (): string => anyOf([TYPOGRAPHIC, ...spellings().map(({ dash }) => dash)]);

/** A pattern for `text`, with each character in any spelling. */
function spelt(text: string): string {
  const character = (each: string): string =>
    anyOf([literally(each), ...spellings().map((spelling) => spelling.character?.(each.charCodeAt(0)))]);
  return [...text].map(character).join(gap());
}

/** A pattern for `texts`, encoded as a whole so many times, with a line break anywhere. */
function encoded(texts: string[], times: number): string {
  if (times > 0)
    return encoded(
      spellings().flatMap(({ encode }) => (encode ? texts.flatMap(encode) : [])),
      times - 1,
    );
  const between = `(?:[^${BASE64}]|\\n\\+|${lineBreak()}|${anyOf(spellings().map(({ gap }) => gap))}){0,32}`;
  return anyOf(texts.map((text) => [...text].map(literally).join(between)));
}

/** Looking behind is costly, so the word is found first. One hyphen is too few: a diff starts its lines with one. */
function word(name: string): string {
  const dashes = anyOf([spelt("--"), `${typographic()}(?:${gap()}${spelt("-")})?`]);
  return `${spelt(name)}(?=[^A-Za-z\\d/])(?<=${dashes}${gap()}${spelt(name)})`;
}

/** These patterns are long, and clean text needs none of them, so each is made when it is first used. */
const made = new Map<string, RegExp>();

function once(key: string, source: () => string): RegExp {
  if (!made.has(key)) made.set(key, new RegExp(source(), "g"));
  return made.get(key) as RegExp;
}

/** The groups are a checksum, and then BEGIN and END for each count of encodings. */
function markers(encodings: number): string {
  const groups = [`=[${BASE64}]{22}==`, word("BEGIN"), word("END")];
  for (let times = 1; times <= encodings; times++) {
    const wide = times === 1 ? ["B\0E\0G\0I\0N"] : [];
    groups.push(encoded(["BEGIN", ...wide], times), encoded(["--END"], times));
  }
  return groups.map((group) => `(${group})`).join("|");
}

/** The first marker from `start` on that is encoded no more than so many times. */
export function findMarker(text: string, start: number, encodings: number): Marker | undefined {
  const pattern = once(`markers ${encodings}`, () => markers(encodings));
  pattern.lastIndex = start;
  let match = pattern.exec(text);
  while (match && match[0].length > LONGEST_MARKER) match = pattern.exec(text);
  if (!match) return undefined;
  const group = match.indexOf(match[0], 1);
  const type = group === 1 ? "checksum" : group % 2 === 0 ? "begin" : "end";
  return { type, start: match.index, end: pattern.lastIndex, encodings: Math.max(0, (group >> 1) - 1) };
}

/** Under two encodings, the last dash is whole only with the rest of its group. */
function encodedClosing(encodings: number): string {
  return `${encoded(["---\n", "---\r"], encodings)}(?:\\s{0,2}[${BASE64}=]){${4 * (encodings - 1)}}`;
}

const closing = (): string => anyOf([spelt("----"), typographic()]);
/** After `=` or a backslash, the line goes on. */
const lineEnd = (): string => `(?<![=\\\\]|[=\\\\]\\r)(?:[\\r\\n]|${lineBreak()})`;

/** In the text after an END word: the position after that line, once its closing dashes have come. Or -1. */
export function findEndOfLine(text: string, encodings: number): number {
  const after = (start: number, key: string, source: () => string): number => {
    const pattern = once(key, source);
    pattern.lastIndex = start;
    return pattern.test(text) ? pattern.lastIndex : -1;
  };
  if (encodings > 0) return after(0, `closing ${encodings}`, () => encodedClosing(encodings));
  const dashes = after(0, "closing", closing);
  return dashes < 0 ? -1 : after(dashes, "line end", lineEnd);
}

/** Whether this text, which stands before an END word, has a checksum near its end. */
export function endsWithChecksum(text: string): boolean {
  const pattern = once("checksum", () => `${spelt("=")}[^=\\s]{22,66}${spelt("=")}\\\\?${spelt("=")}[^]{0,100}$`);
  return text.search(pattern) >= 0;
}
