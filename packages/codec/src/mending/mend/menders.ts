// Every kind of damage that is mended, in the order in which it is tried.
import { base64 } from "./kinds/base64.js";
import { dashEscape } from "./kinds/dash-escape.js";
import { dashes } from "./kinds/dashes.js";
import { emptyLines } from "./kinds/empty-lines.js";
import { utf16, windows1252 } from "./kinds/encoding.js";
import { endLabel } from "./kinds/end-label.js";
import { doubledQuotes, escapes } from "./kinds/escapes.js";
import { headers } from "./kinds/headers.js";
import { brokenFrame, joinedBody, joinedLines } from "./kinds/joined-lines.js";
import { lineEnds } from "./kinds/line-ends.js";
import { border, margin } from "./kinds/margin.js";
import { markup } from "./kinds/markup.js";
import { padding } from "./kinds/padding.js";
import { percent } from "./kinds/percent.js";
import { plusSigns } from "./kinds/plus-signs.js";
import { quotedPrintable, quotedPrintableOverMargin } from "./kinds/quoted-printable.js";
import { pageBreaks, speakers, strayLines } from "./kinds/stray-lines.js";
import { evenSpaces, invisibles, noBreakSpaces, otherSpaces } from "./kinds/stray-space.js";
import { terminalCodes } from "./kinds/terminal-codes.js";
import { wrapping } from "./kinds/wrapping.js";
import type { Mender, Wrapper } from "./mender.js";

/** These lie over one another in any order, which the search finds. */
export const WRAPPERS: Wrapper[] = [
  utf16,
  quotedPrintable,
  quotedPrintableOverMargin,
  escapes,
  percent,
  markup,
  terminalCodes,
  windows1252,
  invisibles,
  base64,
];

/** These give a block back its lines, from the outside in. Lines that were joined may have had a margin too. */
export const LAYOUT: Mender[] = [
  lineEnds,
  noBreakSpaces,
  border,
  margin,
  brokenFrame,
  dashes,
  joinedLines,
  margin,
  dashEscape,
  doubledQuotes,
  evenSpaces,
  joinedBody,
  pageBreaks,
  plusSigns,
  speakers,
  strayLines,
  otherSpaces,
  emptyLines,
  headers,
  endLabel,
];

/** These come last, because they hide how wide each line of the body was. */
export const BODY: Mender[] = [wrapping, padding];
