import { platform } from "#platform";
import type { Wrapper } from "./wrapper.js";

/** The backslash escapes of a JSON or .env string. Such a string ends with its line. */
export const ESCAPES: Wrapper = {
  kind: "escapes",
  pattern: /\\(?:["\\/bfnrt]|u[dD][89abAB][\da-fA-F]{2}\\u[\da-fA-F]{4}|u[\da-fA-F]{4})/g,
  replace: (sequence) => platform.textToBinary(JSON.parse(`"${sequence}"`) as string),
  reach: 12,
  multiline: false,
};

/**
 * Whether a BEGIN line that goes on past its dashes is inside a string. `prefix` stands before the dashes. `after` stops
 * at the next frame word, and `sample`, the start of the line, does not.
 */
export function showsEscapes(prefix: string, label: string, after: string, sample: string): boolean {
  // Stray space, in any encoding, may stand before the first escape.
  if (/^(?:[\s\x80-\xff]|=[\dA-F]{2})*=?\\+[nrtu]/.test(after.slice(0, 256))) return true;
  if (/\\(?:[nr]|u[\da-fA-F]{4})/.test(label)) return true;
  // The first escape of a short joined message can be a soft line break in its END line.
  return prefix.includes('"') && (/\\["\\/nrtu]/.test(after) || /=\\+[rn]/.test(sample));
}
