// URL encoding: `%0A` for a byte. A form also writes each space as `+`.
import { fromHexEscapes, hexEscapes } from "../lone-bytes.js";
import { hexOf, type Wrapper } from "../mender.js";

const SIGN = /%[\da-f]{2}/i;
const ESCAPES = new RegExp(hexEscapes("%"), "g");
/** The space after BEGIN tells: `BEGIN+NOTE`. */
const FORM = /BEGIN(?:(?!%20|BEGIN)[^ +]){0,64}\+/;

export const percent: Wrapper = {
  kind: "percent",
  shows: (text) => SIGN.test(text),
  // With a real line end in the seam, an escape there belongs to a margin.
  covered: ({ frame }) => /^[\r\n]/.test(frame.seam ?? ""),
  // A writer that left spaces as they were may have escaped nothing but line ends.
  guesses: (head) => head.includes(" ") && /%(?!0[AD])/i.test(head),
  mend: (draft) => (FORM.test(draft.text) ? draft.replace(/\+/g, " ") : draft).replace(ESCAPES, fromHexEscapes),
  spelling: {
    marks: "%",
    character: (code) => `%(?:25){0,3}${hexOf(code)}`,
    dash: "%(?:25){0,3}(?:3[dD])?9[0-7]",
    gap: "%3[dD](?:%0[dD])?%0[aA]|%[eE]2%80%8[b-fB-F]|%1[bB]%5[bB](?:\\d|%3[bB]){0,16}[mK]",
    lineBreak: "%(?:25){0,3}0[aAdD]",
  },
};
