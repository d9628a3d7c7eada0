// What the codec writes, but may not arrive as it was meant.
import type { Draft, Faults } from "../data/draft.js";

const NOT_ASCII = /[^\0-\x7f]/;

/** A warning for each row that needs one. Perl takes "0" for false, and so for nothing. */
export function doubtsOf({ object, compress, headers }: Draft): Faults {
  const doubts: Faults = new Map();
  const warn = (id: string, part: "name" | "value", words: string) => doubts.set(id, { level: "warning", part, words });
  if (object === "0" && compress) warn("label-row", "name", "With Compress, Perl reads this as “COMPRESSED 0”.");
  for (const { id, name, value } of headers) {
    if (name === "0") warn(id, "name", "Perl drops a header that is named “0”.");
    else if (name.endsWith(":")) warn(id, "name", "Leave the colon out, or it is part of the name. The page adds one.");
    else if (NOT_ASCII.test(value)) {
      warn(id, "value", "This is not ASCII, so it may not survive a 7-bit channel. A field is safer.");
    }
  }
  return doubts;
}
