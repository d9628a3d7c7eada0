import type { Mender } from "../mender.js";

/** CRLF, CR CR LF, or a lone CR. */
const LINE_ENDS = /\r{1,2}\n|\r/g;

export const lineEnds: Mender = {
  kind: "line-ends",
  mend: (draft) => draft.replace(LINE_ENDS, "\n"),
};
