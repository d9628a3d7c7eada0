// Makes patterns from the spellings that the wrappers declare.
import type { Spelling } from "../mend/mender.js";
import { WRAPPERS } from "../mend/menders.js";

/** The UTF-8 of the dashes from U+2010 on. */
const TYPOGRAPHIC =
  "\\xe2\\x80[\\x90-\\x95]|\\xe2\\x88\\x92|\\xe2\\xb8[\\xba\\xbb]|\\xef\\xb9[\\x98\\xa3]|\\xef\\xbc\\x8d";

/** One of our own words as a pattern that matches just that. */
export function literally(word: string): string {
  return word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

export function anyOf(patterns: (string | undefined)[]): string {
  return `(?:${patterns.filter(Boolean).join("|")})`;
}

function gathered(part: (spelling: Spelling) => string | undefined): string {
  return anyOf(WRAPPERS.map(({ spelling }) => spelling && part(spelling)));
}

/** What may stand between any two characters, so many times: `=⏎`, `<wbr>`, a colour code. */
export const gap = (times = "{0,4}"): string => gathered(({ gap }) => gap) + times;
/** `\n`, `%0A`, `<br>`. */
export const lineBreak = (): string => gathered(({ lineBreak }) => lineBreak);
/** The end of `—`, `&mdash;` or `\u2014`. */
export const typographicDash = (): string => anyOf([TYPOGRAPHIC, gathered(({ dash }) => dash)]);

/** Those of Base64 that an encoded word can have. A `+` is none of them, and is common in margins. */
export const LETTERS = "A-Za-z\\d/";

/** What may stand between two characters of an encoded text: a line break with its margin, in any spelling. */
export const filler = (): string => anyOf([lineBreak(), gap(""), `[^${LETTERS}]`]);

/** For a character class: those with which another spelling or a gap can start. */
export const marks = (): string => WRAPPERS.map(({ spelling }) => spelling?.marks ?? "").join("");

/** `+` gives a pattern for `\u002b`, `%2B`, `&#43;` and `=2B`. */
export function escaped(character: string): string {
  return gathered((spelling) => spelling.character?.(character.charCodeAt(0)));
}

/** A pattern for `text`, with each character in any spelling. */
export function spelt(text: string): string {
  return [...text].map((character) => anyOf([literally(character), escaped(character)])).join(gap());
}

/** The strings that `texts` can become when they are encoded as a whole so many times. */
export function encoded(texts: string[], times: number): string[] {
  if (times === 0) return texts;
  return encoded(
    WRAPPERS.flatMap(({ spelling }) => (spelling?.encode ? texts.flatMap(spelling.encode) : [])),
    times - 1,
  );
}
