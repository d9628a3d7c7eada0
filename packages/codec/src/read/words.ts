// Finds the words BEGIN and END after their dashes, in every spelling that a wrapper can give them. One pattern for
// all that would be slow to make and to run, so a short one finds where a word may start, and that place is checked.
import { lazily } from "../lazily.js";
import { BASE64, literally } from "../mend/characters.js";
import {
  anyOf,
  encoded,
  escaped,
  filler,
  gap,
  LETTERS,
  lineBreak,
  marks,
  spelt,
  typographicDash,
} from "./spellings.js";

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

/** So many characters of an encoded word are seldom found by chance. No such word has fewer. */
const TELLING = 6;
const MOST_FILLERS = 32;

const encodedWords = lazily(() => {
  const spellings = (type: Marker["type"], texts: string[], encodings: number): [string, Marker["type"], number][] =>
    encoded(texts, encodings).map((word) => [word, type, encodings]);
  return [
    ...spellings("begin", ["BEGIN", "B\0E\0G\0I\0N"], 1),
    ...spellings("end", ["--END"], 1),
    ...spellings("begin", ["BEGIN"], 2),
    ...spellings("end", ["--END"], 2),
  ];
});

/** Any of the encoded words' characters at `index`, then any of their next, and so on; or a mark that may hide those. */
function restOfEncoded(index: number): string {
  const letters = `[${encodedWords().reduce((all, [word]) => all + word[index], "")}]`;
  if (index === TELLING - 1) return letters;
  const plainFiller = `[^${LETTERS}${marks()}]{0,${MOST_FILLERS}}`;
  return `${letters}${plainFiller}(?:${restOfEncoded(index + 1)}|[${marks()}])`;
}

/** The groups are a checksum, a word as it is in canonical text, and the start of a word in another spelling. */
function hints(): string {
  const disguised = `BEG|END|(?:BE?|EN?)[${marks()}]|${escaped("B")}|${escaped("E")}`;
  return `(=[${BASE64}]{22}==)|(BEGIN |END )|(${disguised})`;
}

const plainHints = lazily(() => new RegExp(hints(), "g"));
const allHints = lazily(() => new RegExp(`${hints()}|${restOfEncoded(0)}`, "g"));
const fillers = lazily(() => new RegExp(filler(), "y"));

const word = (name: string): RegExp => new RegExp(`${spelt(name)}(?=[^${LETTERS}])`, "y");
const WORDS = { begin: lazily(() => word("BEGIN")), end: lazily(() => word("END")) };
/** One hyphen is too few: a diff starts its lines with one. */
const afterDashes = lazily(() => {
  const dashes = anyOf([spelt("--"), `${typographicDash()}(?:${gap()}${spelt("-")})?`]);
  return new RegExp(`(?<=${dashes}${gap()})`, "y");
});

/** The first marker from `start` on that is encoded no more than so many times. */
export function findMarker(text: string, start: number, encodings: number): Marker | undefined {
  const pattern = encodings > 0 ? allHints() : plainHints();
  pattern.lastIndex = start;
  for (let hint = pattern.exec(text); hint; hint = pattern.exec(text)) {
    const marker = markerAt(text, hint, encodings);
    if (marker && marker.end - marker.start <= LONGEST_MARKER) return marker;
    pattern.lastIndex = hint.index + 1;
  }
  return undefined;
}

function markerAt(text: string, hint: RegExpExecArray, mostEncodings: number): Marker | undefined {
  const { 0: whole, 1: checksum, 2: canonical, 3: disguised, index: start } = hint;
  if (checksum) return { type: "checksum", start, end: start + whole.length, encodings: 0 };
  if (canonical) return ifAfterDashes(text, canonical === "END " ? "end" : "begin", start, start + whole.length - 1);
  for (const type of disguised ? (["begin", "end"] as const) : []) {
    const end = after(WORDS[type](), text, start);
    if (end >= 0) return ifAfterDashes(text, type, start, end);
  }
  return mostEncodings > 0 ? encodedAt(text, start, mostEncodings) : undefined;
}

function ifAfterDashes(text: string, type: Marker["type"], start: number, end: number): Marker | undefined {
  const found = text.endsWith("--", start) || after(afterDashes(), text, start) >= 0;
  return found ? { type, start, end, encodings: 0 } : undefined;
}

function encodedAt(text: string, start: number, mostEncodings: number): Marker | undefined {
  for (const [word, type, encodings] of encodedWords()) {
    const end = word[0] === text[start] && encodings <= mostEncodings ? afterSpread(word, text, start) : -1;
    if (end >= 0) return { type, start, end, encodings };
  }
  return undefined;
}

/** The position after `word` at `start`, with any fillers among its characters, or -1. */
function afterSpread(word: string, text: string, start: number): number {
  let at = start;
  for (let index = 0; index < word.length; ) {
    const same = text[at] === word[index];
    if (same) index++;
    at = same ? at + 1 : after(fillers(), text, at);
    if (at < 0 || at > start + LONGEST_MARKER) return -1;
  }
  return at;
}

/** The position after a match of `pattern`, or -1. */
function after(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Under two encodings, the last dash is whole only with the rest of its group. */
function encodedClosing(times: number): RegExp {
  const spread = (text: string): string =>
    [...text].map(literally).join(`(?:[^${BASE64}]|\\\\n|%0A){0,${MOST_FILLERS}}`);
  const restOfGroup = `(?:\\s{0,2}[${BASE64}=]){${4 * (times - 1)}}`;
  return new RegExp(anyOf(encoded(["---\n", "---\r"], times).map(spread)) + restOfGroup, "g");
}

const CLOSINGS = [
  lazily(() => new RegExp(anyOf([spelt("----"), typographicDash()]), "g")),
  lazily(() => encodedClosing(1)),
  lazily(() => encodedClosing(2)),
];
/** After `=` or a backslash, the line goes on. */
const lineEnd = lazily(() => new RegExp(`(?<![=\\\\]|[=\\\\]\\r)(?:[\\r\\n]|${lineBreak()})`, "g"));
const PLAIN_END_OF_LINE = /^[\w ]*-----[\r\n]/;

/** In the text after an END word: the position after that line, once its closing dashes have come. Or -1. */
export function findEndOfLine(text: string, encodings: number): number {
  const plain = encodings === 0 && PLAIN_END_OF_LINE.exec(text);
  if (plain) return plain[0].length;
  const dashes = after(CLOSINGS[encodings]?.() as RegExp, text, 0);
  return dashes < 0 || encodings > 0 ? dashes : after(lineEnd(), text, dashes);
}

const checksumAtEnd = lazily(
  () => new RegExp(`${spelt("=")}[^=\\s]{22,66}${spelt("=")}\\\\?${spelt("=")}.{0,100}$`, "s"),
);

/** Whether this text, which stands before an END word, has a checksum near its end. */
export function endsWithChecksum(text: string): boolean {
  return checksumAtEnd().test(text);
}
