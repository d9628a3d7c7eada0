// Cuts a text into slices, which bounds memory, and tells which of them are worth a closer look.
import { BASE64 } from "../mend/characters.js";

export interface Slice {
  text: string;
  start: number;
  /** The places in it or beside it where a checksum may stand. */
  signs: Sign[];
}

interface Sign {
  /** The checksum, if it is plain. */
  checksum?: string;
  /** It looks more like one of the tokens of which mail is full, and is not worth a search among words. */
  isToken?: boolean;
}

/** A body that has other letters among its lines, or a checksum with no `==`, lies within this much text. */
export const NEAR = 256 * 1024;

const SLICE = 64 * 1024;
/** A slice ends in a long word if there is one so near, as no escape does. */
const MOST_TO_WORD = 4096;
const LONG_WORD = /[A-Za-z]{10}/;
/** Up to this length every slice gets a closer look, so a checksum is found in any spelling at all. */
const SHORT_TEXT = 16 * SLICE;
/** No checksum is spread over more. */
const LONGEST_CHECKSUM = 512;

/** `=`, `=3D`, `\=`, `%253D`, `\u003d`, `&amp;#61;`. */
const EQUALS = "(?:=|\\\\{1,8}(?:=|u003|x3)|%(?:25){0,3}3|&(?:amp;)?(?:#0?61|#x3|equals))(?:[dD]|3D){0,3};?";
/** The same for `+` and `/`. */
const PLUS_OR_SLASH = "\\\\{1,8}(?:[+/]|u002[bBfF])|%(?:25){0,3}2[bBfF]|&#?\\w{2,4};";
/**
 * One of a checksum's two ends, since a fold or a prefix may have spoilt the other: `=a4hp42+F67Kd5qp1z7xpQA`, which is
 * the group if it is plain; or `A==` after fewer letters than end an attachment.
 */
const SIGN = new RegExp(
  `=([${BASE64}]{21}[AQgw])(?![${BASE64}])|${EQUALS}(?:[${BASE64}]|${PLUS_OR_SLASH}){21}[AQgw](?![${BASE64}])|` +
    `[AQgw]${EQUALS}${EQUALS}(?<![${BASE64}\\r\\n]{32}(?:=|=3D){2})`,
  "g",
);
/** Sixteen bytes after a name: `&id=a4hp42+F67Kd5qp1z7xpQA`, `Content-MD5: a4hp42+F67Kd5qp1z7xpQA==`. */
const TOKEN = new RegExp(`(?:[\\s?&;][a-z_-]{1,14}=|MD5: |")[${BASE64}]{22}(?:==)?$`, "i");
const LONGEST_TOKEN = 40;

export function slicesOf(text: string): Slice[] {
  const slices: Slice[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    const word = LONG_WORD.exec(text.slice(start + SLICE, start + SLICE + MOST_TO_WORD));
    end = start + SLICE + (word ? word.index + word[0].length : 0);
    const around = text.slice(Math.max(0, start - LONGEST_CHECKSUM), end + LONGEST_CHECKSUM);
    slices.push({ text: text.slice(start, end), start, signs: text.length <= SHORT_TEXT ? [{}] : signsIn(around) });
  }
  return slices;
}

function signsIn(text: string): Sign[] {
  return Array.from(text.matchAll(SIGN), ({ 0: sign, 1: letters, index }) => ({
    checksum: letters && `${letters}==`,
    isToken: TOKEN.test(text.slice(Math.max(0, index - LONGEST_TOKEN), index + sign.length)),
  }));
}
