// Mail's transfer encoding: `=3D` for a byte, and `=` at the end of a line that it has broken.

import type { Draft } from "../draft.js";
import { matches } from "../finders.js";
import { fromHexEscapes, hexEscapes } from "../lone-bytes.js";
import { hexOf, type Wrapper } from "../mender.js";
import { outerMargin } from "../outer-margin.js";
import { Shape } from "../shape.js";

/** `=⏎`, or `= ` where the line end has become a space. */
const SOFT_BREAK = /=(?:[ \t]{0,16}(?:\r{0,2}\n|\r)| )/g;
/** The rest of one, as other damage may have left it: `⏎> `, a space, `#012`, `\n`, `<br>⏎`, or `3D⏎` if encoded again. */
const SPELT_BREAK = "(?:3D|<br ?/?>)?\\r{0,2}\\n[^\\w\\n-]{0,16}| |#012|<br ?/?>|\\\\{1,8}(?:r\\\\{1,8})?n";
const ESCAPES = new RegExp(hexEscapes("="), "g");
/** An escaped equals sign, a soft line break, or the start of a typographic dash: `=3D`, `=⏎x`, `=E2=8`. */
const SIGN = /=(?:3D|[ \t]{0,16}[\r\n]+.|E2=8)/i;
/** An equals sign that the encoder would have escaped, as in `a=z`. The text may stop in the middle of an escape. */
const BARE_EQUALS = /=(?![\da-f]{2}|\s|.?$)|=3D\\=3D/i;

function decode(draft: Draft, margin: Shape): Draft {
  const softBreaks = matches(SOFT_BREAK, (text, _, end) => margin.skip(text, end));
  return draft.replace(softBreaks, "").replace(ESCAPES, fromHexEscapes);
}

export const quotedPrintable: Wrapper = {
  kind: "quoted-printable",
  shows: (text) => SIGN.test(text),
  covered: ({ text, frame }) => BARE_EQUALS.test(text.slice(frame.begin?.start, frame.stop)),
  // The encoder leaves no checksum without `=3D`. Where there is none, padding only looked like a soft break.
  isAccident: ({ text, frame }) => (frame.end !== undefined || text.includes("==")) && !/=3D/i.test(text),
  mend: (draft) => decode(draft, outerMargin(draft)),
  spelling: {
    marks: "=",
    character: (code) => `=${hexOf(code)}`,
    dash: "=(?:3D)?(?:=?\\r?\\n)?9(?:=\\r?\\n)?[0-7]",
    gap: `=(?:${SPELT_BREAK}|1B\\[[\\d;]{0,16}[mK]|E2=80=8[B-F])`,
  },
};

/** What starts every line may lie under the encoding after all, and a broken line may go on with it by chance. */
export const quotedPrintableOverMargin: Wrapper = {
  ...quotedPrintable,
  mend: (draft) => decode(draft, new Shape("")),
  spelling: undefined,
};
