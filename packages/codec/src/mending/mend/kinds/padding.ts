// Base64 padding that is missing or too long, and spare bits that are not zero.
import { ALPHABET, sextet } from "../../../core/sextets.js";
import { BASE64 } from "../characters.js";
import type { Mender } from "../mender.js";

/** The body's last line that has any Base64, and the padding on it or under it: `YQ⏎`, `YQ=⏎=⏎`. */
const LAST_LINE = new RegExp(`(?<=\\n)([${BASE64}]+)\\n?(?:=\\n?){0,2}\\n$`, "g");
/** That is never further from the checksum. */
const REACH = 82;

/** By the count of characters in the last group: the bits of the last one that hold data. One alone holds no byte. */
const DATA_BITS = [0b111111, 0, 0b110000, 0b111100];

function padded(_: string, line: string): string {
  const count = line.length % 4;
  if (count === 1) return line.length > 1 ? `${line.slice(0, -1)}\n` : "";
  const last = ALPHABET.charAt(sextet(line.charCodeAt(line.length - 1)) & (DATA_BITS[count] as number));
  return `${line.slice(0, -1)}${last}${"=".repeat((4 - count) % 4)}\n`;
}

export const padding: Mender = {
  kind: "padding",
  mend(draft) {
    const { body, checksum } = draft.frame;
    return checksum
      ? draft.replace(LAST_LINE, padded, Math.max(body - 1, checksum.start - REACH), checksum.start)
      : draft;
  },
};
