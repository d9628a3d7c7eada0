import { COMPRESSED } from "../message.js";
import type { Cursor } from "./cursor.js";
import { NO_LITTER } from "./damage/spaces.js";
import type { Head } from "./head.js";
import type { Treatment } from "./headers.js";
import { opensBody } from "./signs.js";

const UNTREATED: Treatment = { litter: NO_LITTER, windows: false };
const CANONICAL_BEGIN = /(?<=(?<!- )-----)BEGIN ([ -,.-~]+)-----\n/y;
const CANONICAL_HEADER = /([!-,.-9;-~][ -9;-~]*): ([\t -~]*)\n/y;

/**
 * A head just as we write it is taken literally, whatever its headers hold. False for any other, and undefined
 * until that is known.
 */
export function readCanonicalHead(cursor: Cursor, maxBytes: number): Head | false | undefined {
  const { text } = cursor;
  CANONICAL_BEGIN.lastIndex = cursor.at;
  const label = CANONICAL_BEGIN.exec(text)?.[1];
  if (label === undefined) return false;
  const start = CANONICAL_BEGIN.lastIndex;
  const limit = start + maxBytes - label.length;
  const headers = new Map<string, string>();
  let at = start;
  for (; text.charCodeAt(at) !== 0x0a && at <= limit; at = CANONICAL_HEADER.lastIndex) {
    CANONICAL_HEADER.lastIndex = at;
    const header = CANONICAL_HEADER.exec(text);
    if (!header) return text.includes("\n", at) || cursor.has(limit + 1) ? false : undefined;
    const count = headers.size;
    if (headers.set(header[1] as string, header[2] as string).size === count) return false;
  }
  if (at > limit) return false;
  if (!cursor.has(at + 27)) return undefined;
  const compress = label.startsWith(COMPRESSED);
  const first = text.charCodeAt(at + 1);
  if (first <= 0x20 || first > 0x7f || !opensBody(text.slice(at + 1, at + 27), compress)) return false;

  const line = cursor.line();
  const object = compress ? label.slice(COMPRESSED.length) : label;
  const headerText = text.slice(start, at);
  cursor.moveTo(at + 1, headers.size + 2);
  return {
    form: "head",
    line,
    label,
    object,
    compress,
    headers,
    margin: "",
    ours: true,
    headerText,
    treatment: UNTREATED,
  };
}
