import { sextet } from "../../base64.js";
import { opensBody, opensData } from "../signs.js";
import { lineEndAt } from "./line-ends.js";
import { spacesAt, trimEnd } from "./spaces.js";

export function sharedLength(text: string, other: string, at = 0): number {
  let length = 0;
  while (length < other.length && text.charCodeAt(at + length) === other.charCodeAt(length)) length++;
  return length;
}

/** How much of the line at `at` is margin: all of the margin, or on an empty line whatever is left of it. */
export function marginAt(text: string, at: number, margin: string): number {
  const shared = sharedLength(text, margin, at);
  const next = at + shared;
  const empty = (): boolean => next === text.length || lineEndAt(text, next) > 0 || spacesAt(text, next) > 0;
  return shared === margin.length || empty() ? shared : 0;
}

export function withoutMargin(line: string, margin: string): string {
  return line.slice(marginAt(line, 0, margin));
}

/** What repeats at the start of the lines that follow a BEGIN line, before which stood `prefix`. */
export function findMargin(lines: string[], prefix: string, compress: boolean): string {
  const shared = sharedStart(lines);
  // A mail program that wraps quoted lines again leaves the marks off what it moves down.
  const rewrapped = shared === "" && /^[>\s]*>\s*$/.test(prefix.slice(0, 80));
  if (rewrapped && 2 * lines.filter((line) => line.startsWith(prefix)).length > lines.length) return prefix;
  if (!/[A-Za-z0-9+/]/.test(shared)) return shared;

  // Margins such as "+" and "//" are Base64 too, and body lines may start alike. How a body must start decides.
  const body = bodyLines(lines, shared.length, compress);
  const start = body.slice(0, 12).map((line) => line.slice(shared.length, shared.length + 40));
  if (opensData(start.join(""), compress)) return shared;
  const first = body[0] ?? shared;
  for (let cut = 0; cut < Math.min(shared.length, 1024); cut++) {
    if (sextet(first.charCodeAt(cut)) >= 0 && opensData(first.slice(cut), compress)) return shared.slice(0, cut);
  }
  if (prefix.includes(shared) || opensBody(start.join(""), compress)) return shared;
  // Nothing vouches for it, so it stops short of what could be a header's name or the body.
  return /^[^A-Za-z0-9+/=]*/.exec(shared)?.[0] ?? "";
}

/** The lines that, from `at` on, are not empty, a header, or the indented rest of a folded one. */
function bodyLines(lines: string[], at: number, compress: boolean): string[] {
  const unnamed = lines.filter((line) => trimEnd(line).length > at && !line.includes(":", at));
  const first = unnamed.findIndex((line) => spacesAt(line, at) === 0 || opensData(line.slice(at), compress));
  return unnamed.slice(Math.max(0, first));
}

/** A line that is a mere start of the others, as ">" is of "> text", is an empty one and has no say. */
function sharedStart(lines: string[]): string {
  let shared = lines.reduce((longest, line) => (trimEnd(line).length > longest.length ? trimEnd(line) : longest), "");
  for (const line of lines) {
    if (!shared.startsWith(trimEnd(line))) shared = shared.slice(0, sharedLength(line, shared));
  }
  // A line that stands alone shares all of itself.
  const checksum = shared.search(/=(?:3D)?[A-Za-z0-9+/]{22}=/);
  return checksum < 0 ? shared : shared.slice(0, checksum);
}
