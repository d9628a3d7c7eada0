import { asUtf8 } from "../encoding.js";
import { codePointOf } from "../wording.js";
import type { Field } from "../worker/read.js";

const TEXT_BYTES = 2048;
/** Eight to a row fit a phone. */
const ROW_BYTES = 8;
const HEX_BYTES = 4 * ROW_BYTES;
/** A control character other than a tab or a line end, which text does not have. */
const BINARY = /(?![\t\n\r])\p{Cc}/u;

/** The start of a field: as text if it is UTF-8, and else as rows of hex. */
export function preview({ size, pieces }: Field): { kind: "text" | "hex"; shown: string } {
  const start: number[] = [];
  for (const piece of pieces) start.push(...piece.subarray(0, TEXT_BYTES - start.length));
  const cut = size > TEXT_BYTES;
  const text = asUtf8(Uint8Array.from(start), cut);
  if (text !== undefined && !BINARY.test(text)) {
    return { kind: "text", shown: text.replace(/\p{Bidi_Control}/gu, codePointOf) + (cut ? "…" : "") };
  }
  const rows: string[] = [];
  for (let at = 0; at < Math.min(size, HEX_BYTES); at += ROW_BYTES) rows.push(hexRow(start.slice(at, at + ROW_BYTES)));
  return { kind: "hex", shown: [...rows, ...(size > HEX_BYTES ? ["…"] : [])].join("\n") };
}

/** `89 50 4e 47 0d 0a 1a 0a  ·PNG····` */
function hexRow(bytes: number[]): string {
  const hex = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
  return `${hex.padEnd(ROW_BYTES * 3)} ${String.fromCharCode(...bytes).replace(/[^ -~]/g, "·")}`;
}
