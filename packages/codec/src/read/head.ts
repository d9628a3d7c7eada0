import { COMPRESSED, type Envelope } from "../message.js";
import { type BeginLine, MENTION, readBeginLine, type Unreadable, type Wrapped } from "./begin-line.js";
import { readCanonicalHead } from "./canonical-head.js";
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
import { CHECKSUM } from "./signs.js";

/** All of a block that stands before its body. */
export interface Head extends Envelope {
  form: "head";
  line: number;
  label: string;
  margin: string;
  /** Whether the label or the start of the body shows that the block is ours. If not, a field or checksum may yet. */
  ours: boolean;
  /** The headers as they stood, for when the body shows that they were quoted-printable. */
  headerText: string;
  treatment: Treatment;
}

type Opening = Head | Wrapped | Unreadable;

const SWALLOWED_END = new RegExp(`${CHECKSUM}[ \t]{0,16}(?:$|\n.{0,200}-END )`);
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

  const { layout, bodyAt } = found;
  const { margin, head, opens } = layout;
  const headerText = head.join("\n");
  const size = head.reduce((total, text) => total + (text === "" ? 0 : text.length + 1), begin.label.length);
  const ours = compress || opens;
  let opening: Opening;
  if ((ours && size > maxBytes) || (bodyAt >= begin.end + reach && layout.body.length === 0)) {
    opening = { form: "endless", label: begin.label, why: "", rest: "" };
  } else if (!opens && SWALLOWED_END.test(headerText)) {
    const why = "each of its lines starts with other text, such as a line number or a time; remove that";
    opening = { form: "unreadable", label: begin.label, why, rest: headerText };
  } else {
    const line = cursor.line();
    const treatment = treatmentOf(begin, layout);
    const lineOf = (index: number): number => (begin.form === "lines" ? cursor.line(index + 1) : line);
    noteFrame(cursor, begin, found, treatment, repairs);
    const headers = readHeaders(head, treatment, (kind, index) => repairs.note(kind, lineOf(index)));
    const object = compress ? label.slice(COMPRESSED.length) : label;
    opening = { form: "head", line, label, object, compress, headers, margin, ours, headerText, treatment };
  }
  cursor.moveTo(bodyAt, countLineEnds(cursor.text, cursor.at, bodyAt));
  return opening;
}

function treatmentOf({ form, opening, space, label, closing, after }: BeginLine, { head, body }: Layout): Treatment {
  const beginLine = opening + space + closing + after;
  const windows = showsWindows1252(beginLine) || head.some((line) => trimEnd(line) === "" && showsWindows1252(line));
  if (form === "joined") return { litter: NO_LITTER, windows };
  const noBreak = space !== " " || label.includes("\xa0");
  return { litter: litterOf([beginLine, ...body.filter((line) => trimEnd(line) !== "")], noBreak), windows };
}

function noteFrame(cursor: Cursor, begin: BeginLine, found: Body, { windows }: Treatment, repairs: Repairs): void {
  const { prefix, opening, space, label, closing, after, end } = begin;
  const { margin } = found.layout;
  const line = cursor.line();
  const littered = after !== "" || space !== " " || cleanLabel(label, opening) !== toText(label, windows);
  const carriage = cursor.text.slice(end, found.bodyAt).indexOf("\r");
  if (begin.form === "joined") repairs.note("joined-lines", line);
  if (windows) repairs.note("encoding", line);
  if (margin !== "") repairs.note("margin", prefix.includes(margin) ? line : cursor.line(1));
  if (withoutDashEscape(prefix) !== prefix && !margin.endsWith("- ")) repairs.note("dash-escape", line);
  if (opening !== HYPHENS || closing !== HYPHENS) repairs.note("dashes", line);
  if (littered) repairs.note("stray-space", line);
  if (carriage >= 0) repairs.note("line-ends", cursor.line(countLineEnds(cursor.text, end, end + carriage)));
}

/** A label is part of the frame, so odd spaces in it are damage. */
export function cleanLabel(binary: string, dashes: string): string {
  if (!/[\x80-\xff]/.test(binary)) return binary;
  return withoutLitter(binary, LABEL_LITTER, (bytes) => toText(bytes, showsWindows1252(dashes)));
}

interface Body {
  layout: Layout;
  bodyAt: number;
}

type Found = Body | Wrapped | Unreadable | undefined;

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
  const text = ahead.stop ? ahead.text.slice(0, -1).replace(/-{1,20}$/, "") : ahead.text;
  const joined = splitJoined(text, compress);
  if (!joined) return { form: "mention", label: begin.label, why: MENTION, rest: "" };
  return {
    layout: { margin: "", head: joined.headers, body: [], opens: joined.opens },
    bodyAt: begin.end + joined.bodyAt,
  };
}
