// The cheap test that spares other people's armour, and mere mentions of ours, the work of mending.
import { BASE64 } from "./characters.js";
import type { Draft } from "./draft.js";

/** Three equals signs as far apart as a checksum's, with room for line breaks among them. */
const CHECKSUM = /=[^=]{22,400}=[^=]{0,40}=/;

/** The Base64 of a digit and then a NUL and a digit, or two digits and a third or a NUL. */
const RECORD = new RegExp(["[MNO]", "[AQgwDTjz]", "[AEIMQUYcgk]", "[Aw-z0-5]"].join(`[^${BASE64}]{0,1024}`));

/** False only for a block that no reading could show to be ours. */
export function mayBeOurs({ text, frame }: Draft): boolean {
  if (!frame.begin) return false;
  const inside = text.slice(frame.begin.labelStart, frame.stop);
  return inside.startsWith("COMPRESSED") || CHECKSUM.test(inside) || RECORD.test(inside);
}
