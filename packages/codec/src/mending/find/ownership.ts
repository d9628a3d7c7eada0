// Whose is this block? It is ours if it has an MD5 checksum, or a `COMPRESSED ` label on a BEGIN line of its own, or a
// body whose first line opens a record. Any other is passed over, and one of ours is either read or refused.

import { type Head, HYPHENS } from "../../core/parse/parser.js";
import { rebuildsHeaders } from "../guesses.js";
import { lazily } from "../lazily.js";
import { BASE64 } from "../mend/characters.js";
import type { Draft } from "../mend/draft.js";
import { type Change, type Reading, search } from "../mend/search.js";
import { opensBody } from "../text/body-start.js";
import { anyOf, escaped, gap, lineBreak, marks, spelt } from "./spellings.js";

/**
 * Three equals signs in one spelling, around 22 letters that may have escapes and stray marks among them:
 * `=a4hp42+F67Kd5qp1z7xpQA==`, `%3Da4hp42%2BF67Kd5qp1z7*xpQA%3D%3D`.
 */
const checksum = lazily(() => {
  const equals = `(?:\\\\{1,4}|%5[cC])?${spelt("=")}(?:3D){0,3}`;
  // The end of a tag shows that the first sign was an attribute's: `class=a&gt;`.
  const letter = `(?!&gt;|${escaped(">")})[${BASE64}%&#;\\\\*?{}]`;
  // Each is taken in one way only, or a run of escapes could be split in endlessly many.
  const letters = `(?![${BASE64}]{23,}==)(?:(?=(${gap("")}|${letter}))\\2){22,80}`;
  return new RegExp(`(${equals})${letters}(?:${gap("?")}\\1){2}`);
});
/** One that `fold` has broken, once the line ends are out. It must be exact, or two lines of Base64 would pass for it. */
const UNFOLDED_CHECKSUM = new RegExp(`=(?:\\\\?[${BASE64}]){22}==(?!\\w)`);
/** Room for a checksum, a line break with its margins, and an END line. */
const NEAR_END = 512;
/** Room for any usual head. Only this far is a record also looked for across broken lines. */
const NEAR_START = 2048;
/** Room for a usual head, and for enough lines to show their margin. */
const SAMPLE_LENGTH = 4096;
/** A message with no fields shows only `=1B2M2Y8AsgTpgAmY7PhCfg==`. A line break may spoil one half of that. */
const NO_FIELDS = /2M2Y8A|7PhCfg/;
/** The same for `BEGIN COMPRESSED`. */
const COMPRESSED_LABEL = /BEGIN(?:(?!BEGIN).){1,64}(?:COMP|SSED)/s;
/** A line break in any spelling, with the punctuation of a margin: `⏎> `, `\n`, `=⏎`. */
const lineBreaks = lazily(
  () => new RegExp(`${anyOf([lineBreak(), gap(""), "[\\0\\r\\n]"])}[^A-Za-z\\d${marks()}]*`, "g"),
);
/** The first letter of the Base64 of a digit, a NUL or a digit, and a third such byte: `MQAx`, `MTIA`. */
const RECORD_HINT = /[MNO](?=\s*[AQgwDTjz]\s*[AEIMQUYcgk]\s*[Aw-z0-5])/g;
/** The same for a zlib stream as Perl and we write it: `eJzz`. */
const ZLIB_HINT = /e(?=\s*[AFJN])/g;
/** The Base64 of the shortest message, from its word BEGIN on. */
const SHORTEST_ENCODED = 72;

/**
 * Before the BEGIN line's dashes: `Hi, `, `it starts with: `, or a letter of another script and a space. But `key: ` and
 * `key = "` only name what follows.
 */
const IN_SENTENCE = /[\w,.\xc0-\u1fff\u3040-\ud7ff] \(?$|[A-Za-z] [A-Za-z]+:? (?:\\?["'`]|&quot;)?$/;
/** After them: `BEGIN NOTE----- in the mail`. A joined header would have a colon. */
const SENTENCE_GOES_ON = /^BEGIN [^-\r\n]*-----["'`)]?,? [a-z]+[ .,]/;
/** Signs that the body has begun before a record, which then shows nothing. */
const EARLIER_LINE = [
  /\n(?=.*[A-Za-z])[^:\n]*\n/, // A line that is no header: `⏎MIIC⏎`
  /^(?!.*:).*[A-Za-z]{4}/s, // The same in joined lines
  new RegExp(`(?<!:) [${BASE64}]{60,76}\\s`), // A whole line that has been joined to a header
  new RegExp(`$(?<=[${BASE64}]{12})`), // More of the record's own line than a margin would be
];

/** The BEGIN line with nothing after it. A PGP-signed text follows its own, whatever it looks like. */
const BARE_BEGIN = /^BEGIN (?!PGP SIGNED)(?!.*-----[^-])/;
/** `> Version: 1`, but not `10:02 app: started`: a name has no colon, or else no space. */
const HEADER = /^\W{0,16}(?:[^:]*|\S*): /;

/** For a block as it came. This is cheap, and spares other people's armour and mere mentions the work of mending. */
export function mayBeOurs(text: string): boolean {
  // What disguises the word may disguise the signs too.
  if (!text.includes("BEGIN")) return text.length >= SHORTEST_ENCODED;
  const start = text.slice(0, NEAR_START);
  if (findBodyStart(text) >= 0 || findBodyStart(start.replace(lineBreaks(), " ")) >= 0) return true;
  return COMPRESSED_LABEL.test(start) || NO_FIELDS.test(text) || endsWithChecksum(text);
}

/** A window stops short of the checksum, which may be the only sign before mending. So its start is mended to see. */
export function windowMayBeOurs(text: string): boolean {
  if (mayBeOurs(text)) return true;
  for (const reading of search(text.slice(0, SAMPLE_LENGTH), true, 0, () => true))
    if (reading) return reading.draft.frame.opens;
  return false;
}

/** For a block that has been mended as far as it could be. `head` is what the parser made of its head, if anything. */
export function isOurs({ draft, changes }: Reading, head: Head | undefined): boolean {
  const { text, frame } = draft;
  if (keptHead(changes, head) && frame.opens) return true;
  const inside = text.slice(frame.afterBegin, frame.stop);
  if (frame.compress && hasOwnBeginLine(draft)) return true;
  const bodyStart = findBodyStart(inside, frame.compress);
  const before = inside.slice(0, Math.max(0, bodyStart)).replace(lineBreaks(), "\n");
  if (bodyStart >= 0 && !EARLIER_LINE.some((sign) => sign.test(before))) return true;
  return frame.end !== undefined && endsWithChecksum(inside);
}

/** Whether no line of the body can be in the head: it parses, or else it came with its one empty line after it. */
function keptHead(changes: Change[], head: Head | undefined): boolean {
  if (changes.some(({ mender }) => rebuildsHeaders(mender.kind))) return false;
  return head !== undefined || !changes.some(movesEmptyLine);
}

function movesEmptyLine({ mender, before, after }: Change): boolean {
  return mender.kind === "empty-lines" && !before.text.startsWith(after.text.slice(0, after.frame.body));
}

/**
 * Words before the BEGIN line make it a mention, unless another line has them too: only then is a mender free to take
 * them off as a margin. A line with no closing dashes may be part of a sentence that has been wrapped, unless the text is
 * cut there.
 */
function hasOwnBeginLine({ text, frame }: Draft): boolean {
  const { begin, restOfBegin, afterBegin } = frame;
  if (!begin || IN_SENTENCE.test(text.slice(0, begin.start))) return false;
  return begin.closing < begin.end ? restOfBegin === "" : text.slice(afterBegin).trim() === "";
}

/** Whether `text`, from its word BEGIN on, is all label and headers. A last line that has not ended has no say. */
export function isAllHead(text: string): boolean {
  const [begin = "", ...lines] = text.split(/[\r\n]+/);
  return BARE_BEGIN.test(begin.trimEnd()) && lines.slice(0, -1).every((line) => HEADER.test(line));
}

/** For what stands before a word BEGIN. */
export function isInSentence(before: string): boolean {
  return IN_SENTENCE.test(before.slice(0, -HYPHENS.length));
}

/** For what stands before a word BEGIN, and the text from it on: whether a sentence runs on both sides of the line. */
export function isMention(before: string, text: string): boolean {
  return isInSentence(before) && SENTENCE_GOES_ON.test(text);
}

/** For a head that fills the window. Many lines like headers may be a log's, but not one that takes up half of it. */
export function hasEndlessLine(text: string): boolean {
  return !/[\r\n]/.test(text.slice(text.length / 2)) && isAllHead(`${text}\n`);
}

/** For canonical text, of which no more has been seen. Whatever stands before the BEGIN line is for `isOurs` to weigh. */
export function startsLikeOurs({ compress }: Head, firstLine: string, startsItsLine: boolean): boolean {
  return opensBody(firstLine, 0, compress) || (compress && startsItsLine);
}

export function endsWithChecksum(text: string): boolean {
  const end = text.slice(-NEAR_END);
  return checksum().test(end) || UNFOLDED_CHECKSUM.test(end.replace(/\r?\n/g, ""));
}

export function findBodyStart(text: string, compress = false): number {
  for (const { index } of text.matchAll(compress ? ZLIB_HINT : RECORD_HINT))
    if (opensBody(text, index, compress)) return index;
  return -1;
}
