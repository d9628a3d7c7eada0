// Whose is this block? It is ours if it has an MD5 checksum, or a `COMPRESSED ` label on a BEGIN line of its own, or a
// body whose first line opens a record. Any other is passed over, and one of ours is either read or refused.
import { lazily } from "../lazily.js";
import { BASE64 } from "../mend/characters.js";
import type { Draft } from "../mend/draft.js";
import { opensBody } from "../parse/opening.js";
import type { Head } from "../parse/parser.js";
import type { Parsed } from "../parse/whole.js";
import { anyOf, escaped, gap, lineBreak, marks, spelt } from "./spellings.js";

/** In any spelling, and with stray marks: `=a4hp42+F67Kd5qp1z7xpQA==`, `%3Da4hp42%2BF67Kd5qp1z7*xpQA%3D%3D`. */
const checksum = lazily(() => {
  const equals = `\\\\?${spelt("=")}(?:3D){0,3}${gap()}`;
  const letter = `[*{}|~^]?${anyOf([`[${BASE64} ]`, "\\\\/", escaped("+"), escaped("/")])}${gap()}`;
  return new RegExp(`${equals}(?:${letter}){22}${equals}${equals}`);
});
/** Room for a checksum, a line break with its margins, and an END line. */
const NEAR_END = 512;
/** Either half of the checksum of a message with no fields, which has no body to show. A line break may spoil one. */
const NO_FIELDS = /2M2Y8A|7PhCfg/;
const COMPRESSED_LABEL = /BEGIN.{1,32}COMPRESSED/s;
/** A line break in any spelling, with the punctuation of a margin: `⏎> `, `\n`, `=⏎`. */
const lineBreaks = lazily(
  () => new RegExp(`${anyOf([lineBreak(), gap(""), "[\\0\\r\\n]"])}[^A-Za-z\\d${marks()}]*`, "g"),
);
/** The Base64 of a digit and then a NUL or a digit, twice: `MQAx`, `MTIA`. */
const RECORD_HINT = /[MNO]\s*[AQgwDTjz]\s*[AEIMQUYcgk]\s*[Aw-z0-5]/g;
/** The Base64 of the shortest message, from its word BEGIN on. */
const SHORTEST_ENCODED = 72;

/** Before the BEGIN line's dashes: `it starts with `. */
const IN_SENTENCE = /[a-z] $/;
/** A whole line of Base64 that mending has joined to the last header. Then the body's first line was not ours. */
const JOINED_TO_HEADER = new RegExp(`[^:] [${BASE64}]{60,}\\n\\n$`);

/** For a block as it came. This is cheap, and spares other people's armour and mere mentions the work of mending. */
export function mayBeOurs(text: string): boolean {
  // What disguises the word may disguise the signs too.
  if (!text.includes("BEGIN")) return text.length >= SHORTEST_ENCODED;
  if (COMPRESSED_LABEL.test(text) || NO_FIELDS.test(text) || endsWithChecksum(text)) return true;
  const spaced = text.replace(lineBreaks(), " ");
  for (const { index } of spaced.matchAll(RECORD_HINT)) if (opensBody(spaced, index, false)) return true;
  return false;
}

/** For a block that has been mended, as far as that could be done. */
export function isOurs({ text, frame }: Draft, { head, tail }: Parsed): boolean {
  if (tail || (frame.end && endsWithChecksum(text.slice(frame.afterBegin, frame.stop)))) return true;
  if (frame.compress && frame.restOfBegin === "" && !IN_SENTENCE.test(text.slice(0, frame.begin?.start))) return true;
  return head !== undefined && frame.opens && !JOINED_TO_HEADER.test(head.text);
}

/** For canonical text, of which no more has been seen. */
export function startsLikeOurs(head: Head, firstLine: string): boolean {
  return head.compress || opensBody(firstLine, 0, false);
}

export function endsWithChecksum(text: string): boolean {
  return checksum().test(text.slice(-NEAR_END));
}
