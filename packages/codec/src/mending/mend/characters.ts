// The classes of characters that the menders speak of, most of them as parts of patterns.

export const BASE64 = "A-Za-z\\d+/";

/** The hyphen, U+2010 to U+2015, the minus sign, and the long, small and full-width dashes. */
export const DASH = "\\-\u2010-\u2015\u2212\u2e3a\u2e3b\ufe58\ufe63\uff0d";

/** The soft hyphen, zero-width spaces and joiners, direction marks, the word joiner and the BOM. */
export const INVISIBLE = "\xad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff";

/** One character of a line that looks empty. U+DCA0 is the no-break space of a one-byte encoding. */
export const BLANK = `[\\t\\v\\f\\r \xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000${INVISIBLE}\udca0]`;

export const EMPTY_LINE = new RegExp(`^${BLANK}*$`);

export const isSpace = (code: number): boolean => code === 0x20;

/** How many characters in a row pass the test, forwards or backwards from `first`. */
export function count(
  test: (code: number) => boolean,
  text: string,
  first: number,
  step: 1 | -1,
  most: number,
): number {
  let length = 0;
  while (length < most && test(text.charCodeAt(first + length * step))) length++;
  return length;
}

/** A checksum, with its three equals signs. */
export const CHECKSUM_LENGTH = 25;
