// Body lines of another width than 76, and a checksum that is not on a line of its own.
import { LINE_WIDTH } from "../../../core/message.js";
import type { Mender } from "../mender.js";

const LINES = new RegExp(`.{1,${LINE_WIDTH}}`, "g");
/** What folded the body may have folded a header, whose rest passes for another: `see the ⏎mail Re: keys`. */
const FOLDED_HEADER = /[^:] \n.|\n[^:\n ]* .*: /;

export const wrapping: Mender = {
  kind: "wrapping",
  guesses: (head) => FOLDED_HEADER.test(head),
  mend(draft) {
    const { body, checksum, stop, end } = draft.frame;
    let mended = draft;
    if (checksum) {
      if (end && checksum.end === stop) mended = mended.splice(stop, stop, "\n");
      mended = mended.replace(/\n/g, "", checksum.start, checksum.end);
    }
    const bodyEnd = checksum?.start ?? stop;
    const joined = mended.replace(/\n/g, "", body, bodyEnd);
    const wrapped = joined.replace(
      LINES,
      (line) => `${line}\n`,
      body,
      bodyEnd - mended.text.length + joined.text.length,
    );
    return wrapped.text === draft.text ? draft : wrapped;
  },
};
