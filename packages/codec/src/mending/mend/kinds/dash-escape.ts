import type { Draft } from "../draft.js";
import type { Mender } from "../mender.js";

/** A PGP-signed text has `- ` before each line that starts with a hyphen. `-- ` is a comment's margin. */
const ESCAPES = /(?<!-)(?:- ){1,8}$/g;
/** Enough for a text that was signed eight times. */
const REACH = 17;

function before(draft: Draft, dashes: number | undefined): Draft {
  return dashes === undefined ? draft : draft.replace(ESCAPES, "", Math.max(0, dashes - REACH), dashes);
}

export const dashEscape: Mender = {
  kind: "dash-escape",
  mend: (draft) => before(before(draft, draft.frame.end?.start), draft.frame.begin?.start),
};
