// A string in JSON, YAML, a .env or .properties file, or a program: `\n`, `\u002b`, `\=`, and one literal to a line.

import type { Draft } from "../draft.js";
import { after, type Finder, matches } from "../finders.js";
import { fromHexEscapes, hexEscapes } from "../lone-bytes.js";
import { hexOf, type Mender, type Wrapper } from "../mender.js";
import { outerMargin } from "../outer-margin.js";
import type { Shape } from "../shape.js";

const SIGN = /\\(?:[fnrt/=+"\\]|\r?\n|u[\da-f]{4}|x[\da-f]{2})/i; // `\n`, `\=`, `\⏎`, `\u002b`, `\x2b`
/** A backslash before another wrapper's escape, as in `\&quot;`, `\<br>` and `\%22`, or an entity after one: `\n&#39;`. */
const ESCAPED_AGAIN = /(?<!\\)\\(?:&#?\w{1,8};|<\/?[\w:]{1,8}[ >]|%[\dA-F]{2}|n&(?:quot|apos|#39|#x27);|=\r?\n.)/;

/** A seam whose line end is not escaped, `⏎` or `\⏎> `, so that a backslash in it belongs to a margin or a border. */
const REAL_LINE_END = /^(?:\r|\n|\\\r?\n[^\\]*$)/;
/** A line that has a double quote before its end: `{"body":"`. */
const IN_QUOTES = /"[^"\n]*$/;
/** What a writer of strings escapes even where there is no line end to escape: `\\`, `\"`, `\/`. */
const ESCAPED_IN_HEAD = /\\[\\"/]/;

/** `\u00e9`, `\033[`, `\n`, `\=`. Any other backslash stays, as in `C:\Users` and in a pattern's `\.`. */
const ESCAPE = /\\(?:u[\da-fA-F]{4}|U000[\da-fA-F]{5}|0?33(?=\[)|[bfnrte_ !-'+,/:-@\\`])/.source;
/** In a head, these may not be what they seem. */
const DOUBTFUL = [
  /\\[^nrux"'\\: \r\n]|\S\\ /, // From a writer that escapes only line ends: `C:\temp`, `a\ b`
  /[^\\]: (?:(?![^\\]: ).)*\\:/, // The same, where the colon after the name is bare: `Path: C\:`
  /\\\r?\n(?:[^\w\\]|\\(?!\r?\n))*[bfnrtux]/, // A fold in the middle of an escape: `\⏎n`
];
/** `\xc3\xa9`, as Python and Perl print bytes. */
const BYTES = hexEscapes("\\\\x");
const NAMED: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", e: "\x1b", _: "\xa0" };

const OPERATOR = "[ \\t]{0,8}(?:[+.][ \\t]{0,8})?";
/**
 * The end of a literal that another follows on the next line: `' +⏎`. Before a comma there must be an escaped line
 * end, or else the literals are a list of lines.
 */
const END_OF_LITERAL = `["'\`](?:(?<=\\\\n.),|${OPERATOR}\\\\?)\\r?\\n`;
const NEXT_LITERAL = /[ \t]{0,256}(?:[+.][ \t]{0,8})?[bu]?["'`]/y; // `  + "`
/** YAML and .properties break a long line with a backslash, and indent the rest. */
const CONTINUATION = "\\\\\\r?\\n";
const INDENTATION = /[ \t]*/y;
const SEQUENCES = new RegExp(`${BYTES}|${ESCAPE}|${CONTINUATION}|${END_OF_LITERAL}`, "g");

/** A sequence that ends with its line goes on in the next, after any margin. */
function sequences(margin: Shape): Finder {
  return matches(SEQUENCES, (text, start, end) => {
    if (text[end - 1] !== "\n") return end;
    const afterMargin = margin.skip(text, end);
    if (text[start] === "\\") return after(INDENTATION, text, afterMargin);
    const next = after(NEXT_LITERAL, text, end);
    return next >= 0 ? next : after(NEXT_LITERAL, text, afterMargin);
  });
}

function unescaped(sequence: string): string {
  const letter = sequence.charAt(1);
  if (sequence.includes("\n")) return "";
  if (letter === "x") return fromHexEscapes(sequence);
  if (letter === "u" || letter === "U") return String.fromCodePoint(Number.parseInt(sequence.slice(2), 16));
  return /\d/.test(letter) ? "\x1b" : (NAMED[letter] ?? letter);
}

/** Each line, or the whole block on one line, stands in quotes. */
function encloses({ text, frame: { seam = "", afterBegin, stop, begin } }: Draft): boolean {
  const inside = text.slice(afterBegin, stop);
  const quoted = inside.includes("\n") ? /^["']/.test(seam) : IN_QUOTES.test(text.slice(0, begin?.start));
  return quoted && ESCAPED_IN_HEAD.test(inside);
}

export const escapes: Wrapper = {
  kind: "escapes",
  shows: (text) => SIGN.test(text),
  covered: ({ text, frame }) => ESCAPED_AGAIN.test(text) || REAL_LINE_END.test(frame.seam ?? ""),
  encloses,
  guesses: (head) => DOUBTFUL.some((sign) => sign.test(head)),
  mend: (draft) => draft.replace(draft.text.includes("\n") ? sequences(outerMargin(draft)) : SEQUENCES, unescaped),
  spelling: {
    marks: "\\\\",
    character: (code) => `\\\\(?<!\\\\.)\\\\{0,7}(?:u00|x)${hexOf(code)}`,
    dash: "u201[0-5]|u2212|x9[0-7]",
    gap: "\\\\(?:\\r?\\n[ \\t]{0,32}|u200[b-fB-F]|(?:u001[bB]|x1[bB]|e|0?33)\\[[\\d;]{0,16}[mK])",
    lineBreak: "\\\\{1,8}[nr]",
  },
};

/** In single quotes, YAML and SQL write an apostrophe twice: `'it''s'`. */
export const doubledQuotes: Mender = {
  kind: "escapes",
  mend(draft) {
    const { text, frame } = draft;
    if (text[(frame.begin?.start ?? 0) - 1] !== "'") return draft;
    const inside = text.slice(frame.afterBegin, frame.stop);
    return inside.replaceAll("''", "").includes("'") ? draft : draft.replace(/''/g, "'", frame.afterBegin, frame.stop);
  },
};
