// The ways of looking at a wreck. Once only Base64 and equals signs are left, one of them may show a body whole.
import { platform } from "#platform";
import { sextet } from "../../core/sextets.js";
import { BASE64 } from "../mend/characters.js";
import type { Draft } from "../mend/draft.js";
import { matches } from "../mend/finders.js";
import { escapes } from "../mend/kinds/escapes.js";
import { markup } from "../mend/kinds/markup.js";
import { percent } from "../mend/kinds/percent.js";
import { quotedPrintable } from "../mend/kinds/quoted-printable.js";
import { terminalCodes } from "../mend/kinds/terminal-codes.js";
import type { Wrapper } from "../mend/mender.js";
import { sharedMargin } from "../mend/repeats.js";
import { Shape } from "../mend/shape.js";

export type View = (draft: Draft) => Draft;
type Undoing = Pick<Wrapper, "shows" | "mend">;

/** The UTF-8 of `ﬁ` and its kin, which a PDF has for `fi`, and of full-width letters. */
const LIGATURE = /\xef[\xac\xbc\xbd][\x80-\xbf]/g;
const ligatures: Undoing = {
  shows: (text) => text.includes("\xef"),
  mend: (draft) => draft.replace(LIGATURE, spelledOut),
};

function spelledOut(bytes: string): string {
  return String.fromCharCode(0xf000 | ((bytes.charCodeAt(1) & 63) << 6) | (bytes.charCodeAt(2) & 63)).normalize("NFKC");
}

/** Their signs are no Base64, so they come off together, twice over. The `=` of quoted-printable is a checksum's too. */
const HARMLESS = [ligatures, percent, markup, terminalCodes, escapes, percent, markup, escapes];
const UNWRAPPINGS = [[], HARMLESS, [quotedPrintable, ...HARMLESS], [...HARMLESS, quotedPrintable]];

const EQUALS = 0x3d;
const OTHER_CHARACTERS = new RegExp(`[^${BASE64}=]+`, "g");
/** A line break with the indentation after it, which may have split an escape: `\`, CRLF, a space, `n`. */
const FOLD = /[\r\n]+[ \t]*/g;
/** The bytes of a UTF-8 sequence after its first. */
const LATER_BYTES = /(?<=[\xc2-\xf4])[\x80-\xbf]{1,3}/g;
const LINE_ENDS = /[\r\n]+/g;
const LONG_WORD = /\w{12}/;

/** Takes off what most lines of Base64 share with the next, since a margin such as `// ` or `12: ` is Base64 too. */
function withoutMargins(coloured: Draft): Draft {
  const draft = unwrap(coloured, terminalCodes);
  const lines = draft.text.split("\n").filter((line) => LONG_WORD.test(line));
  const counts = new Map<string, [Shape, number]>();
  for (const [index, line] of lines.entries()) {
    const shape = new Shape(sharedMargin(line, lines[index + 1] ?? ""));
    const { key } = shape;
    if (key !== "") counts.set(key, [shape, (counts.get(key)?.[1] ?? 0) + 1]);
  }
  const [margin] = [...counts.values()].reduce((one, other) => (other[1] > one[1] ? other : one), [new Shape(""), 0]);
  return draft.replace(
    matches(LINE_ENDS, (text, _, end) => margin.skip(text, end)),
    "",
  );
}

const LAYOUTS: View[] = [(draft) => draft, (draft) => draft.replace(FOLD, ""), withoutMargins];

function unwrap(draft: Draft, wrapper: Undoing): Draft {
  return wrapper.shows(draft.text) ? wrapper.mend(draft) : draft;
}

export const VIEWS: View[] = LAYOUTS.flatMap((layOut) =>
  UNWRAPPINGS.map(
    (wrappers): View =>
      (draft) =>
        wrappers.reduce(unwrap, layOut(draft)),
  ),
);

/** A diff's `+` or a comment's `//` is Base64, and shows only by making a line too wide. */
const TOO_WIDE = new RegExp(`^(?:\\+|//)(?:[${BASE64}]{76}|=[${BASE64}]{22})`, "m");
const gluedMargin: Undoing = {
  shows: (text) => TOO_WIDE.test(text),
  mend: (draft) => draft.replace(/^(?:\+|\/\/)/gm, ""),
};

/** These keep the lines, and have one character for each column. */
export const VIEWS_OF_WORDS: View[] = [...UNWRAPPINGS.slice(0, 3), [gluedMargin]].map(
  (wrappers) => (draft) => wrappers.reduce(unwrap, draft).replace(LATER_BYTES, ""),
);

/** With every wrapper off, and the lines kept. */
export const unwrapped: View = (draft) => [quotedPrintable, ...HARMLESS].reduce(unwrap, draft);

/** Drops all but Base64 and equals signs. In prose, a pattern would take ten times as long. */
export function onlyBase64({ text }: Draft): string {
  const kept = new Uint8Array(text.length);
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === EQUALS || (code < 0x80 && sextet(code) >= 0)) kept[count++] = code;
  }
  const base64 = platform.toBinary(kept.subarray(0, count));
  kept.fill(0);
  return base64;
}

/** Where positions in the result of that stood in the first draft. */
export function originsOf(draft: Draft, positions: number[]): number[] {
  return positions.length === 0 ? [] : draft.replace(OTHER_CHARACTERS, "").origins(positions);
}
