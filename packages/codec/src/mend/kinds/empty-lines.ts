import type { Mender } from "../mender.js";

/** The one empty line, before the body, is lost; or there are others. */
export const emptyLines: Mender = {
  kind: "empty-lines",
  mend(draft) {
    const { afterBegin, body, stop } = draft.frame;
    const head = draft.text.slice(afterBegin, body);
    if (!head.endsWith("\n")) return draft;
    const mended = draft.replace(/(?<=\n)\n+/g, "", body, stop).replace(/(?<=\n)\n+/g, "", afterBegin, body - 1);
    const separator = body - (head.length - head.replace(/(?<=\n)\n+(?=.)/gs, "").length);
    return mended.text.startsWith("\n\n", separator - 2) ? mended : mended.splice(separator, separator, "\n");
  },
};
