import type { Wrapper } from "../mender.js";

/** Colour, as `grep --color` and `git diff` print it: `ESC[32m`, `ESC[K`, and the `ESC(B` of `tput sgr0`. */
const CODE = "\\x1b(?:\\[[\\d;:?]{0,32}[A-Za-z]|\\(B)";
const CODES = new RegExp(CODE, "g");

export const terminalCodes: Wrapper = {
  kind: "terminal-codes",
  shows: (text) => text.includes("\x1b"),
  mend: (draft) => draft.replace(CODES, ""),
  spelling: { marks: "\\x1b", gap: CODE },
};
