import type { Cursor, Lookahead } from "../cursor.js";
import { FRAME_WORD, withoutDashEscape } from "./dashes.js";
import { lastLine } from "./line-ends.js";
import { sharedLength } from "./margin.js";
import { literally, type Wrapper } from "./wrapper.js";

const LOOKAHEAD = 2048;

/** A line that has no end within this many characters was not broken by quoted-printable. */
export const LINE_REACH = 128;

/** `margin` is one that was added after the encoding, and so follows the soft line breaks too. */
export function quotedPrintable(margin: string): Wrapper {
  // The last form is a soft line break whose line end has become a space.
  const softBreak = `[ \t]{0,16}(?:\r{0,2}\n|\r)(?:${literally(margin)})?| `;
  return {
    kind: "quoted-printable",
    // "==" ends a checksum that was never encoded, and is left for the reader to see.
    pattern: new RegExp(`==|=(?:([\\da-fA-F]{2})|${softBreak})`, "g"),
    replace: (match, hex) => (hex ? String.fromCharCode(Number.parseInt(hex, 16)) : match === "==" ? match : ""),
    reach: 20 + margin.length,
    multiline: true,
  };
}

/** The wrapper for a message whose BEGIN is at the cursor. Undefined until enough has arrived to see any margin. */
export function quotedPrintableAt(cursor: Cursor): Wrapper | undefined {
  const ahead = cursor.ahead(cursor.at, /END(?<=-END)/, LOOKAHEAD);
  if (!ahead) return undefined;
  const prefix = /^[^=]*/.exec(lastLine(cursor.behind()))?.[0] ?? "";
  let margin = prefix;
  for (const rest of ahead.text.split(/=\r{0,2}\n/).slice(1)) {
    if (!margin.startsWith(rest)) margin = margin.slice(0, sharedLength(rest, margin));
  }
  return quotedPrintableUnder(withoutDashEscape(margin.replace(/-+$/, "")), prefix.replace(/-+$/, ""));
}

/** `shared` starts every line, broken ones too, and `prefix` stands before the BEGIN line's dashes. */
export function quotedPrintableUnder(shared: string, prefix: string): Wrapper {
  // A broken line may go on with a space, a hyphen or any Base64 by chance.
  const certain = /[^A-Za-z0-9+/\s-]/.test(shared) || shared === withoutDashEscape(prefix);
  return quotedPrintable(certain ? shared : "");
}

/** Whether `line`, which starts at the cursor, ends with a soft line break. Undefined until that can be told. */
export function endsWithSoftBreak(cursor: Cursor, line: Lookahead): boolean | undefined {
  if (line.stop === "" || line.text.length >= LINE_REACH) return false;
  if (!/=[ \t]*$/.test(line.text) || line.text.includes("==")) return false;
  const ahead = cursor.ahead(cursor.at + line.text.length, FRAME_WORD, LOOKAHEAD);
  return ahead && !ahead.text.includes("==");
}

/**
 * Whether the "=" at `at` is quoted-printable's, and not padding or the start of the checksum. The text up to the END
 * line tells, so this is undefined until that has arrived.
 */
export function showsQuotedPrintable(cursor: Cursor, at: number): boolean | undefined {
  const ahead = cursor.ahead(at, FRAME_WORD, LOOKAHEAD);
  if (!ahead) return undefined;
  const { text, stop } = ahead;
  // A checksum ends with "==", which quoted-printable cannot hold.
  if (text.includes("==")) return false;
  if (text.split("=3D").length > 2) return true;
  const bodyGoesOn = stop === "" && text.replace(/[^A-Za-z0-9+/]/g, "").length > 256;
  return bodyGoesOn && /^=(?:[\dA-F]{2}|\s)/.test(text);
}
