// Mail's transfer encoding: `=3D` for a byte, and `=` at the end of a line that it has broken.
import { fromHexEscapes, hexEscapes } from "../bytes.js";
import { hexOf, type Wrapper } from "../mender.js";
import { outerMargin } from "../outer-margin.js";

/** The last form is one whose line end has become a space. */
const SOFT_BREAK = "=(?:[ \\t]{0,16}(?:\\r{0,2}\\n|\\r)| )";
const ESCAPES = new RegExp(hexEscapes("="), "g");
/** An escaped equals sign, a soft line break, or the start of a typographic dash. */
const SIGN = /=(?:3D|[ \t]{0,16}[\r\n]+.|E2=8)/i;
/** An equals sign that the encoder would have escaped. The text may stop in the middle of an escape. */
const BARE_EQUALS = /=(?![\da-f]{2}|\s|.?$)|=3D\\=3D/i;

export const quotedPrintable: Wrapper = {
  kind: "quoted-printable",
  shows: (text) => SIGN.test(text),
  covered: ({ text, frame }) => BARE_EQUALS.test(text.slice(frame.begin?.start, frame.stop)),
  mend(draft) {
    const softBreaks = new RegExp(`${SOFT_BREAK}(?:${outerMargin(draft)})?`, "g");
    return draft.replace(softBreaks, "").replace(ESCAPES, fromHexEscapes);
  },
  spelling: {
    marks: "=",
    character: (code) => `=${hexOf(code)}`,
    dash: "=(?:3D)?9[0-7]",
    gap: "=(?:\\r{0,2}\\n[^\\w\\n-]{0,16}|\\\\+r?\\\\*n|1B\\[[\\d;]{0,16}[mK]|E2=80=8[B-F])",
  },
};
