import { COMPRESSED, type Envelope } from "../message.js";
import { type BeginLine, MENTION, readBeginLine, type Unreadable, type Wrapped } from "./begin-line.js";
import type { Cursor } from "./cursor.js";
import { HYPHENS, withoutDashEscape } from "./damage/dashes.js";
import { showsWindows1252, toText } from "./damage/encoding.js";
import { JOINED_STOP, splitJoined } from "./damage/joined-lines.js";
import { countLineEnds, lineEndAt } from "./damage/line-ends.js";
import { quotedPrintableUnder } from "./damage/quoted-printable.js";
import { type Litter, litterOf, NO_LITTER, trimEnd, withoutLitter } from "./damage/spaces.js";
import { readHeaders, type Treatment } from "./headers.js";
import { type Layout, sampleLayout } from "./layout.js";
import type { Repairs } from "./repairs.js";
import { opensBody } from "./signs.js";

/** All of a block that stands before its body. */
export interface Head extends Envelope {
  form: "head";
  line: number;
  label: string;
  margin: string;
  /** Whether the label or the start of the body shows that the block is ours. If not, its checksum may yet. */
  ours: boolean;
  /** The headers as they stood, for when the body shows that they were quoted-printable. */
  headerText: string;
  treatment: Treatment;
}

export type Opening = Head | Wrapped | Unreadable;

const UNTREATED: Treatment = { litter: NO_LITTER, windows: false };
const LABEL_LITTER: Litter = { pad: "", invisible: true, noBreak: true };

/**
 * Reads from the BEGIN at the cursor, and moves the cursor to the body if there is one. Undefined until enough has
 * arrived. Margins and escapes make a head longer than it is, so it looks a little further than `maxBytes`.
 */
export function readHead(cursor: Cursor, maxBytes: number, repairs: Repairs): Opening | undefined {
  const reach = maxBytes + 65536;
  const canonical = readCanonicalHead(cursor, maxBytes);
  if (canonical !== false) return canonical;
  const begin = readBeginLine(cursor, reach);
  if (!begin || !("closing" in begin)) return begin;
  const label = cleanLabel(begin.label, begin.opening);
  const compress = label.startsWith(COMPRESSED);
  const found = (begin.form === "lines" ? findLines : findJoined)(cursor, begin, compress, reach);
  if (!found || "form" in found) return found;

  const { bodyAt } = found;
  const { margin, head, body, opens } = found.layout;
  const size = head.reduce((total, line) => total + (line === "" ? 0 : line.length + 1), begin.label.length);
  const line = cursor.line();
  const endless = size > maxBytes || (bodyAt >= begin.end + reach && body.length === 0);
  const frame = [begin.opening + begin.space + begin.closing + begin.after, ...body.filter((text) => trimEnd(text))];
  const noBreak = begin.space !== " " || begin.label.includes("\xa0");
  const windows = showsWindows1252(frame[0] as string) || head.some((text) => !trimEnd(text) && showsWindows1252(text));
  const treatment = { litter: begin.form === "lines" ? litterOf(frame, noBreak) : NO_LITTER, windows };

  if (begin.form === "joined") repairs.note("joined-lines", line);
  if (windows) repairs.note("encoding", line);
  if (margin !== "") repairs.note("margin", begin.prefix.includes(margin) ? line : cursor.line(1));
  if (withoutDashEscape(begin.prefix) !== begin.prefix && !margin.endsWith("- ")) repairs.note("dash-escape", line);
  if (begin.opening !== HYPHENS || begin.closing !== HYPHENS) repairs.note("dashes", line);
  if (begin.after !== "" || begin.space !== " " || label !== toText(begin.label, windows))
    repairs.note("stray-space", line);
  const carriage = cursor.text.slice(begin.end, bodyAt).indexOf("\r");
  if (carriage >= 0)
    repairs.note("line-ends", cursor.line(countLineEnds(cursor.text, begin.end, begin.end + carriage)));
  const lineOf = (index: number): number => (begin.form === "lines" ? cursor.line(index + 1) : line);
  const headers = endless
    ? undefined
    : readHeaders(head, treatment, (kind, index) => repairs.note(kind, lineOf(index)));

  cursor.moveTo(bodyAt, countLineEnds(cursor.text, cursor.at, bodyAt));
  if (!headers) return { form: "endless", label, why: "", rest: "" };
  const object = compress ? label.slice(COMPRESSED.length) : label;
  const ours = compress || opens;
  return { form: "head", line, label, object, compress, headers, margin, ours, headerText: head.join("\n"), treatment };
}

/** A label is part of the frame, so odd spaces in it are damage. */
export function cleanLabel(binary: string, dashes: string): string {
  return withoutLitter(binary, LABEL_LITTER, (bytes) => toText(bytes, showsWindows1252(dashes)));
}

type Found = { layout: Layout; bodyAt: number } | Wrapped | Unreadable | undefined;

function findLines(cursor: Cursor, begin: BeginLine, compress: boolean, reach: number): Found {
  const lineEnd = begin.end + begin.after.length;
  if (!cursor.has(lineEnd + 3)) return undefined;
  const start = lineEnd + lineEndAt(cursor.text, lineEnd);
  const text = cursor.text.slice(start, start + reach);
  const sample = sampleLayout(text, cursor.has(start + reach), begin.prefix, compress);
  if (sample?.quoted) return { form: "wrapped", wrapper: quotedPrintableUnder(sample.layout.margin, begin.prefix) };
  return sample && { layout: sample.layout, bodyAt: start + sample.bodyAt };
}

function findJoined(cursor: Cursor, begin: BeginLine, compress: boolean, reach: number): Found {
  const ahead = cursor.ahead(begin.end, JOINED_STOP, reach);
  if (!ahead) return undefined;
  // The dashes of the next frame line are not part of this block.
  const text = ahead.stop ? ahead.text.slice(0, ahead.text.lastIndexOf(" ") + 1) : ahead.text;
  const joined = splitJoined(text, compress);
  if (!joined) return { form: "mention", label: begin.label, why: MENTION, rest: "" };
  return {
    layout: { margin: "", head: joined.headers, body: [], opens: joined.opens },
    bodyAt: begin.end + joined.bodyAt,
  };
}

const CANONICAL_BEGIN = /(?<=(?<!- )-----)BEGIN ([ -,.-~]+)-----\n/y;
const CANONICAL_HEADER = /([!-,.-9;-~][ -9;-~]*): ([\t -~]*)\n/y;

/**
 * A head just as we write it is taken literally, whatever its headers hold. False for any other, and undefined
 * until that is known.
 */
function readCanonicalHead(cursor: Cursor, maxBytes: number): Head | false | undefined {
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
