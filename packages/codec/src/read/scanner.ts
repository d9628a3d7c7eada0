import type { Cursor } from "./cursor.js";
import { DASH, HYPHENS } from "./damage/dashes.js";
import { countLineEnds } from "./damage/line-ends.js";
import { INVISIBLE, SPACE } from "./damage/spaces.js";
import { CHECKSUM } from "./signs.js";

/** What the scanner stops at. A "tail" is the checksum or END line of a message whose start it did not read. */
type Marker = "begin" | "end" | "tail";

// Any character of a frame line may be escaped, and a soft line break may fall between any two.
const SOFT_BREAK = "(?:=(?:\r{0,2}\n|(?:\\\\r)?\\\\n))?";
const ANY_DASH = `(?:${DASH}|u002[dD]|u201[0-5]|u2212|=9[0-7]|=2D|&(?:[mn]dash|#45|#821[12]);|-<\\w{1,6}>)`;

function anyForm(word: string): string {
  const hex = (letter: string): string => letter.charCodeAt(0).toString(16).replace("e", "[eE]");
  return [...word].map((letter) => `(?:${letter}|\\\\{1,4}u00${hex(letter)})`).join(`${SOFT_BREAK}${INVISIBLE}?`);
}

const [BEGIN, END] = [anyForm("BEGIN"), anyForm("END")];

/** The word of a frame line, in any form. The group is BEGIN. Looking behind is costly, so the word is found first. */
export const ANY_FRAME_WORD = new RegExp(
  `(?=${BEGIN}|${END})(?<=${ANY_DASH}${INVISIBLE}?${SOFT_BREAK})(?:(${BEGIN})|${END})(?=${SPACE}|[\\\\=&<])`,
);
const MARKER = new RegExp(`${ANY_FRAME_WORD.source}|${CHECKSUM}`, "g");
const LONGEST_MARKER = 96;

const AFTER_BODY_LINE = /(?:^|[\r\n])[^A-Za-z0-9\r\n]{0,20}[A-Za-z0-9+/=]+[ \t]*[\r\n][^A-Za-z0-9]{0,20}$/;
const AFTER_CHECKSUM = /=(?:3D)?[A-Za-z0-9+/]{22}=(?:=|3D=3D).{0,100}$/s;

/**
 * Skips the text around messages. Stops on the word of a BEGIN line, or after any other marker. Undefined when the
 * text at hand holds none.
 */
export function scan(cursor: Cursor): Marker | undefined {
  for (;;) {
    const { text, at } = cursor;
    if (text.length - at < 4) return undefined;
    if (text.startsWith("-----BEGIN ", at)) {
      cursor.moveTo(at + HYPHENS.length, 0);
      return "begin";
    }
    MARKER.lastIndex = at;
    const match = MARKER.exec(text);
    const position = match?.index ?? Math.max(at, text.length - (cursor.ended ? 0 : LONGEST_MARKER));
    cursor.moveTo(position, countLineEnds(text, at, position));
    if (!match) return undefined;
    if (match[1]) return "begin";

    const before = cursor.behind(200);
    const checksum = match[0].startsWith("=");
    cursor.moveTo(position + match[0].length, countLineEnds(match[0], 0, match[0].length));
    // Prose is full of 16-byte tokens in Base64, so a checksum counts only under a body line or above an END line.
    if (checksum && !AFTER_BODY_LINE.test(before)) continue;
    cursor.forget();
    return checksum || AFTER_CHECKSUM.test(before) ? "tail" : "end";
  }
}
