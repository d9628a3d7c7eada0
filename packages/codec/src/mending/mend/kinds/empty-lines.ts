import type { Mender } from "../mender.js";

const EMPTY_LINES = /(?<=\n)\n+/g;

/** The one empty line, before the body, is lost; or there are others. */
export const emptyLines: Mender = {
  kind: "empty-lines",
  mend(draft) {
    const { afterBegin, body, stop } = draft.frame;
    if (body <= afterBegin || draft.text[body - 1] !== "\n") return draft;
    const tightBody = draft.replace(EMPTY_LINES, "", body, stop);
    const separated = draft.text.startsWith("\n\n", body - 2);
    // The head's last LF is spared, so an empty line that stood there stays.
    return (separated ? tightBody : tightBody.splice(body, body, "\n")).replace(
      EMPTY_LINES,
      "",
      afterBegin,
      separated ? body - 1 : body,
    );
  },
};
