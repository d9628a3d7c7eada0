import type { Mender } from "../mender.js";

/** An END label that differs. The BEGIN line's wins, as in Perl. */
export const endLabel: Mender = {
  kind: "end-label",
  mend(draft) {
    const { begin, end } = draft.frame;
    return begin && end && end.closing < end.end ? draft.splice(end.labelStart, end.closing, begin.label) : draft;
  },
};
