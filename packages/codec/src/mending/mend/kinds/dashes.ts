// What word processors make of five hyphens, `—–`, and the hyphen that a PDF reader takes off the end of a line.
import { HYPHENS } from "../../../core/parse/parser.js";
import type { Draft } from "../draft.js";
import type { FrameLine } from "../frame-line.js";
import type { Mender } from "../mender.js";

function restore(draft: Draft, line: FrameLine | undefined, after: string): Draft {
  if (!line) return draft;
  const closed = line.closing < line.end ? draft.splice(line.closing, line.end, HYPHENS + after) : draft;
  return closed.splice(line.start, line.word, HYPHENS);
}

export const dashes: Mender = {
  kind: "dashes",
  // What changes dashes changes quotes too, and those of a header.
  guesses: (_, head) => /[‘’“”–—…]/.test(head),
  mend(draft) {
    const { begin, end, seam, restOfBegin } = draft.frame;
    const oneLost = begin !== undefined && draft.text.slice(begin.closing, begin.end) === "----";
    // A hyphen that was taken for a word's break goes with its line break.
    const lineBreak = oneLost && /^\S/.test(restOfBegin) && seam !== "" && /^\s*$/.test(seam ?? "") ? "\n" : "";
    return restore(restore(draft, end, ""), begin, lineBreak);
  },
};
