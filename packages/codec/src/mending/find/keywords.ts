// Finds the words BEGIN and END after their dashes, in every spelling that a wrapper can give them. One pattern for
// all that would be slow to make and to run, so a short one finds where a word may start, and that place is checked.
import { lazily } from "../lazily.js";
import { BASE64 } from "../mend/characters.js";
import { after } from "../mend/finders.js";
import {
  anyOf,
  encoded,
  escaped,
  filler,
  gap,
  LETTERS,
  lineBreak,
  literally,
  marks,
  spelt,
  typographicDash,
} from "./spellings.js";

/** BEGIN, END or a checksum, in a binary string. The reader stops at nothing else. */
export interface Keyword {
  type: "begin" | "end" | "checksum";
  start: number;
  length: number;
  /** How many times it is encoded as a whole. */
  encodings: number;
}

export const MOST_ENCODINGS = 2;
/** A longer match is passed over, so that what is found never depends on how the text arrives. */
export const LONGEST_KEYWORD = 256;

/** So many characters of an encoded word are seldom found by chance. No such word has fewer. */
const TELLING = 6;
const MOST_FILLERS = 32;
/** A margin may have letters of its own, and so many characters in all. */
const LONGEST_MARGIN = 128;
/** The place after two hyphens under Base64: before the `CRU` of `LS0tLS1CRU`. */
const afterEncodedDashes = lazily(() => new RegExp(`(?<=${anyOf(encoded(["--"], 1))}.{0,3})`, "y"));
const LETTER = new RegExp(`[${LETTERS}]`);

/** What the words become under Base64, once or twice, with UTF-16 too: `QkVHSU`, `JFR0lO` and `CRUdJT` are BEGIN. */
const encodedWords = lazily(() => {
  const all = (type: Keyword["type"], texts: string[], encodings: number) =>
    encoded(texts, encodings).map((word) => ({ word, type, encodings }));
  const once = [...all("begin", ["BEGIN", "B\0E\0G\0I\0N"], 1), ...all("end", ["--END"], 1)];
  return [...once, ...all("begin", ["BEGIN"], 2), ...all("end", ["--END"], 2)];
});

/**
 * Any of the encoded words' characters at `index`, then any of their next, and so on; or what may hide those.
 * From 0, it matches `QkVHSU`, `QkV⏎> HSU`, and the `QkV%` of `QkV%0AHSU`.
 */
function restOfEncoded(index: number): string {
  const letters = `[${encodedWords().reduce((all, { word }) => all + word[index], "")}]`;
  if (index === TELLING - 1) return letters;
  const plainFiller = `[^${LETTERS}${marks()}]{0,${MOST_FILLERS}}`;
  return `${letters}${plainFiller}(?:${restOfEncoded(index + 1)}|[\\n${marks()}])`;
}

/**
 * Its groups are a checksum, `=a4hp42+F67Kd5qp1z7xpQA==`; a word as it is in canonical text, `BEGIN `; and the start of
 * a word in another spelling: the `BEG` of `BEGIN%20`, the `BE=` of `BE=⏎GIN`, or the `\u0042` of `\u0042EGIN`.
 */
function hints(): string {
  const disguised = `BEG|END|(?:BE?|EN?)[${marks()}]|${escaped("B")}|${escaped("E")}`;
  return `(=[${BASE64}]{22}==)|(BEGIN |END )|(${disguised})`;
}

const plainHints = lazily(() => new RegExp(hints(), "g"));
const allHints = lazily(() => new RegExp(`${hints()}|${restOfEncoded(0)}`, "g"));
const fillers = lazily(() => new RegExp(filler(), "y"));

/** The whole word in any spelling, with no letter after it: `BEGIN%`, `BE=⏎GIN `, `&#69;ND `. */
const spellings = (name: string): RegExp => new RegExp(`${spelt(name)}(?=[^${LETTERS}])`, "y");
const WORDS = { begin: lazily(() => spellings("BEGIN")), end: lazily(() => spellings("END")) };
/** The place after `--`, `%2D%2D`, `—` or `&mdash;-`. One hyphen is too few: a diff starts its lines with one. */
const afterDashes = lazily(() => {
  const dashes = anyOf([spelt("--"), `${typographicDash()}(?:${gap()}${spelt("-")})?`]);
  return new RegExp(`(?<=${dashes}${gap()})`, "y");
});

/** The first word from `start` on that is encoded no more than so many times. */
export function findKeyword(text: string, start: number, encodings: number): Keyword | undefined {
  const pattern = encodings > 0 ? allHints() : plainHints();
  pattern.lastIndex = start;
  for (let hint = pattern.exec(text); hint; hint = pattern.exec(text)) {
    const word = wordAt(text, hint, encodings);
    if (word && word.length <= LONGEST_KEYWORD) return word;
    pattern.lastIndex = hint.index + 1;
  }
  return undefined;
}

function wordAt(text: string, hint: RegExpExecArray, mostEncodings: number): Keyword | undefined {
  const { 0: whole, 1: checksum, 2: canonical, 3: disguised, index: start } = hint;
  if (checksum) return { type: "checksum", start, length: whole.length, encodings: 0 };
  if (canonical) return ifAfterDashes(text, canonical === "END " ? "end" : "begin", start, start + whole.length - 1);
  for (const type of disguised ? (["begin", "end"] as const) : []) {
    const end = after(WORDS[type](), text, start);
    if (end >= 0) return ifAfterDashes(text, type, start, end);
  }
  // Too many lines end with a word's first letter for each to be followed into the next.
  if (whole.endsWith("\n") && after(afterEncodedDashes(), text, start) < 0) return undefined;
  return mostEncodings > 0 ? encodedAt(text, start, mostEncodings) : undefined;
}

function ifAfterDashes(text: string, type: Keyword["type"], start: number, end: number): Keyword | undefined {
  const found = text.endsWith("--", start) || after(afterDashes(), text, start) >= 0;
  return found ? { type, start, length: end - start, encodings: 0 } : undefined;
}

function encodedAt(text: string, start: number, mostEncodings: number): Keyword | undefined {
  for (const { word, type, encodings } of encodedWords()) {
    const end = word[0] === text[start] && encodings <= mostEncodings ? afterSpread(word, text, start) : -1;
    if (end >= 0) return { type, start, length: end - start, encodings };
  }
  return undefined;
}

/** The position after `word` at `start`, with any fillers among its characters, or -1. */
function afterSpread(word: string, text: string, start: number): number {
  let [at, index] = [start, 0];
  /** The first line that starts within the word, and how much of the word stands before it. */
  let lineBreak: [at: number, index: number] | undefined;
  while (index < word.length && at >= 0 && at <= start + LONGEST_KEYWORD) {
    if (text[at] === "\n") lineBreak ??= [at + 1, index];
    const same = text[at] === word[index];
    if (same) index++;
    at = same ? at + 1 : after(fillers(), text, at);
  }
  if (index === word.length) return at;
  return lineBreak ? afterMargin(word.slice(lineBreak[1]), text, lineBreak[0]) : -1;
}

/** The position after `rest`, if that follows a margin such as `10:02 app: ` on the line at `start`; or -1. */
function afterMargin(rest: string, text: string, start: number): number {
  const line = text.slice(start, start + LONGEST_MARGIN).split("\n", 1)[0] as string;
  for (let at = line.indexOf(rest, 1); at > 0; at = line.indexOf(rest, at + 1))
    if (!LETTER.test(line.charAt(at - 1))) return start + at + rest.length;
  return -1;
}

/** `---⏎` under Base64, such as `LS0tC`. Under two encodings, the last dash is whole only with the rest of its group. */
function encodedClosing(times: number): RegExp {
  const spread = (text: string): string =>
    [...text].map(literally).join(`(?:[^${BASE64}]|\\\\n|%0A){0,${MOST_FILLERS}}`);
  const restOfGroup = `(?:\\s{0,2}[${BASE64}=]){${4 * (times - 1)}}`;
  return new RegExp(anyOf(encoded(["---\n", "---\r"], times).map(spread)) + restOfGroup, "g");
}

/** By the count of encodings, the closing dashes of an END line. With none: `----`, `%2D%2D%2D%2D` or `—`. */
const CLOSINGS = [
  lazily(() => new RegExp(anyOf([spelt("----"), typographicDash()]), "g")),
  lazily(() => encodedClosing(1)),
  lazily(() => encodedClosing(2)),
];
/** A real line end, `\n`, `%0A` or `<br>`. After `=` or a backslash, the line goes on. */
const lineEnd = lazily(() => new RegExp(`(?<![=\\\\]|[=\\\\]\\r)(?:[\\r\\n]|${lineBreak()})`, "g"));

/** In the text after an END word: the position after that line, once its closing dashes have come. Or -1. */
export function findEndOfLine(text: string, encodings: number): number {
  const dashes = after(CLOSINGS[encodings]?.() as RegExp, text, 0);
  return dashes < 0 || encodings > 0 ? dashes : after(lineEnd(), text, dashes);
}
