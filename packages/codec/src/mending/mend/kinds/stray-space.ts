// Spaces that do not belong. A header loses its own only in a way that the frame shows.
import { BLANK, INVISIBLE } from "../characters.js";
import type { Draft } from "../draft.js";
import { atLineEnds } from "../finders.js";
import type { Mender, Wrapper } from "../mender.js";

const INVISIBLES = new RegExp(`[${INVISIBLE}]+`, "g");
const ODD_SPACES = /[\xa0\u2000-\u200a\u202f\u3000]/g;
const SPACES = /[^\S\n]+/g;
const TRAILING_SPACES = /(?<![^\S\n])[^\S\n]+$/gm;
const BLANK_LINES = new RegExp(`^${BLANK}+$`, "gm");

/** Zero-width spaces and their kin, which pages put in long words so that they can break. */
export const invisibles: Wrapper = {
  kind: "stray-space",
  shows: (text) => text.search(INVISIBLES) >= 0,
  mend: (draft) => draft.replace(INVISIBLES, ""),
  spelling: {
    marks: "\\xad\\xc2\\xe2\\xef",
    gap: "\\xe2\\x80[\\x8b-\\x8f]|\\xe2\\x81\\xa0|\\xef\\xbb\\xbf|\\xc2?\\xad",
  },
};

/** If the BEGIN line has no-break spaces for its spaces, so has every line. */
export const noBreakSpaces: Mender = {
  kind: "stray-space",
  mend(draft) {
    const { word = 0, closing = 0 } = draft.frame.begin ?? {};
    return draft.text.slice(word, closing).search(ODD_SPACES) < 0 ? draft : draft.replace(ODD_SPACES, " ");
  },
};

/** The same spaces after every line. Only those come off, so a header keeps any of its own. */
export const evenSpaces: Mender = {
  kind: "stray-space",
  mend(draft) {
    const { text, frame } = draft;
    const pad = frame.restOfBegin;
    if (pad === "" || pad.trim() !== "") return draft;
    const lines = text.slice(frame.head, frame.stop).split("\n").slice(0, -1);
    if (lines.some((line) => !line.endsWith(pad) && line.trim() !== "")) return draft;
    return draft.replace(
      atLineEnds((line) => (line.endsWith(pad) ? pad.length : -1)),
      "",
    );
  },
};

/** All that is left in the frame. If its lines end with spaces, those at the ends of headers go too. */
export const otherSpaces: Mender = {
  kind: "stray-space",
  mend(draft) {
    const { text, frame } = draft;
    const { afterBegin, head, body, stop, restOfBegin, end } = frame;
    const ragged = /^\s+$/.test(restOfBegin) || /\S[^\S\n]+\n/.test(text.slice(body, stop));
    const rest = end ? aroundWord(draft.replace(/^[^\S\n]+(?=\n|$)/g, "", end.end), end.labelStart) : draft;
    const mended = rest
      .replace(SPACES, "", body, stop)
      .replace(ragged ? TRAILING_SPACES : BLANK_LINES, "", head, body)
      .replace(BLANK_LINES, "", afterBegin, head);
    return aroundWord(mended, frame.begin?.labelStart ?? 0);
  },
};

/** The word of a frame line is followed by a plain space. */
function aroundWord(draft: Draft, labelStart: number): Draft {
  return draft.splice(labelStart - 1, labelStart, " ");
}
