// Is the head certain? No checksum covers it. It is certain only if the reader did nothing to it that the frame does
// not show, and left no sign in it of a wrapper that may lie over it. Any other head is a guess.

import { BEGIN, type Head } from "../../core/parse/parser.js";
import { rebuildsHeaders } from "../guesses.js";
import type { Draft } from "../mend/draft.js";
import type { Trial } from "./trial.js";

/** Each may be the header's own, or be left over from something that did not show in the frame. */
const LEFT_OVER = [
  /\\/, // \u003c, \303, \x{eb}
  /&#?\w+;|<\/?[a-z]+ ?\/?>/i, // &euml;, </b>
  /%(?:[\da-f]{2}|u)/i, // %3C, %u00EB
  /=(?:3D|[89A-F][\dA-F]=[89AB][\dA-F])/, // =3D, =C3=AB
  /[^\t\n -~\x80-\xff]|\^[I[]|M-.M-/, // A control character, or what `cat -A` makes of one or of UTF-8
  /""|''/, // A quote as CSV or SQL has it
  /\xc3[\x82\x83\xa2]\xc2/, // UTF-8 that was taken for Latin-1: Ã«
  /\n(?:[^\w\n\x80-\xff]|[^:\n]*[<>])/, // A name with the rest of a margin or a tag: +Version, br>Version
];

/** Whether the head is a guess, though no kind of repair says so. */
export function hidesGuess({ changes, draft, head }: Trial): boolean {
  const { text } = head as Head;
  // A canonical message is literal.
  if (changes.length === 0 || changes.some(({ mender }) => rebuildsHeaders(mender.kind))) return false;
  if (holdsBegin(head as Head) || LEFT_OVER.some((sign) => sign.test(text))) return true;

  const headIn = (earlier: Draft): string => earlier.text.slice(...draft.origins([0, text.length], earlier));
  return changes.some(({ mender, shown, before, after }) => {
    if (shown && !mender.guesses) return false;
    const [from, to] = [headIn(before), headIn(after)];
    return (!shown && from !== to) || mender.guesses?.(from, to);
  });
}

/** Whether the word BEGIN stands in the head again after some dash, so that a message might start there. */
export function holdsBegin({ text }: Head): boolean {
  return /[^\w ]BEGIN/.test(text.slice(BEGIN.length));
}
