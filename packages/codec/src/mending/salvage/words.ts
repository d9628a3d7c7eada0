// A text as its words, which are its runs of Base64; and those among them that may start a body or be a checksum.
import { BASE64 } from "../mend/characters.js";
import { opensBody } from "../text/body-start.js";

export interface Word {
  text: string;
  /** Its position in the text. */
  at: number;
  /** Where it stands in its line, as a pane or a table would show. */
  column: number;
  /** The few characters before it in its line, such as the end of a log's prefix. */
  before: string;
  /** Whether an `=` follows it. */
  padded: boolean;
}

/** Words that may be a checksum. `index` is that of the first, and `checksum` has its `==`. */
interface Lead {
  checksum: string;
  index: number;
}

/** Few words of a sentence or of a log's prefix are this long. */
const LONG = 16;
/** So many other words may stand between two pieces of one line. */
export const WIDEST_GAP = 64;

/** A word; an `=` that has been parted from its checksum, which is a word with no letters; a line end or a tab. */
const TOKEN = new RegExp(`([${BASE64}]+|(?<=\\s|^)(?==\\s))|[\\r\\n\\t]`, "g");
/** A hash or an id, which Base64 all but never looks like: `4bf92f3577b34da6`. */
const HEX = /^[\da-f]{16,}$/;
/** What stands before a checksum's letters: an `=` that is not that of a `name=value`. */
const CHECKSUM_SIGN = new RegExp(`(?:^|[^${BASE64}]|[${BASE64}]{${LONG - 1}})=$`);
/** The last of its letters holds only two bits. */
const CHECKSUM = /^.{21}[AQgw]$/;
const LETTERS = 22;
/** After an `=`, these are no sign of a checksum by themselves: nothing, or the `C3` of quoted-printable. */
const VAGUE = /^(?:[\dA-F]{2}|$)/;
/** `MQAx` or `eJzz`, or the first letter alone. */
const MAY_OPEN = /^(?:[MNO](?:[AQgwDTjz]|$)|e(?:[AFJN]|$))/;
/** A tab counts as more than any cell's width, so what stands in the cells before it does not matter. */
const CELL = 2 ** 20;

export function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  let [cells, cellStart] = [0, 0];
  for (const { 0: token, 1: letters, index: at } of text.matchAll(TOKEN)) {
    if (letters === undefined) [cells, cellStart] = [token === "\t" ? cells + 1 : 0, at + 1];
    else if (!HEX.test(letters)) {
      const before = letters === "" ? "=" : text.slice(Math.max(cellStart, at - LONG), at);
      const padded = text[at + letters.length] === "=";
      words.push({ text: letters, at, column: cells * CELL + at - cellStart, before, padded });
    }
  }
  return words;
}

/** A checksum may have lost its `==`, and may be in two pieces. */
export function leadsIn(words: Word[]): Lead[] {
  return words.flatMap(({ text, before }, index) => {
    if (!before.endsWith("=") || !CHECKSUM_SIGN.test(before)) return [];
    const fits = (rest: Word): boolean =>
      text.length + rest.text.length === LETTERS && (rest.padded || !VAGUE.test(text));
    const rests = text.length < LETTERS ? words.slice(index + 1, index + 1 + WIDEST_GAP).filter(fits) : [];
    const letters = [text, ...rests.map((rest) => text + rest.text)];
    return letters.filter((each) => CHECKSUM.test(each)).map((each) => ({ checksum: `${each}==`, index }));
  });
}

/** Whether the Base64 starts with a record, or with a zlib stream as Perl and we write it. */
export function opens(base64: string): boolean {
  return opensBody(base64, 0, base64.startsWith("e"));
}

/** The indexes of the words that open a body, or may be the first piece of a word that does. */
export function openingsIn(words: Word[]): number[] {
  return words.flatMap(({ text }, index) => {
    if (!MAY_OPEN.test(text)) return [];
    const rests = text.length < LONG ? words.slice(index + 1, index + 1 + WIDEST_GAP) : [];
    return opens(text) || rests.some((rest) => opens(text + rest.text)) ? [index] : [];
  });
}

export function isLong({ text }: Word): boolean {
  return text.length >= LONG;
}
