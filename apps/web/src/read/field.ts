// How one field is shown: its start as text or as rows of hex, and the ways to get all of it.
import { asUtf8 } from "../data/encoding.js";
import type { Field } from "../data/findings.js";
import { MAX_SHOWN_BYTES, sizeInWords } from "../data/limits.js";
import { codePointOf, legible } from "../data/wording.js";
import { copyButton } from "../ui/clipboard.js";
import { button, make, quiet } from "../ui/dom.js";
import { download, safeFileName } from "../ui/files.js";

// Enough to know a text by, and little enough to leave the next field in sight.
const START_BYTES = 512;
const START_LINES = 8;
/** Eight to a row fit a phone. */
const ROW_BYTES = 8;
const HEX_BYTES = 4 * ROW_BYTES;

export function field(content: Field): HTMLElement {
  const name = legible(content.name) || "(no name)";
  const hasText = content.isText && content.size > 0;
  const names = { ariaLabel: `Download ${name}`, title: `Saves as ${safeFileName(content.name)}` };
  const actions = make(
    "div",
    { className: "actions" },
    quiet(sizeInWords(content.size)),
    hasText && copyButton("Copy", () => wholeText(content), { title: `Copies all of ${name}` }),
    button("Download", () => download(content.name, content.pieces), names),
  );
  const bar = make("div", { className: "bar" }, make("h5", {}, name), actions);
  return make("div", { className: "field" }, bar, ...(hasText ? asText(content) : asHex(content)));
}

function wholeText({ pieces }: Field): string {
  return asUtf8(pieces) ?? "";
}

function firstBytes({ pieces }: Field, count: number): number[] {
  const bytes: number[] = [];
  for (const piece of pieces) bytes.push(...piece.subarray(0, count - bytes.length));
  return bytes;
}

function asText(content: Field): HTMLElement[] {
  // As a stream, so that a character that is cut in two is left out.
  const start = new TextDecoder().decode(Uint8Array.from(firstBytes(content, START_BYTES)), { stream: true });
  const lines = start.trimEnd().split("\n");
  if (content.size <= START_BYTES && lines.length <= START_LINES) return [make("pre", {}, inOrder(start))];
  const shown = make("pre", {}, `${inOrder(lines.slice(0, START_LINES).join("\n"))}…`);
  if (content.size > MAX_SHOWN_BYTES)
    return [shown, quiet("It is too long to show. Copy and Download take all of it.")];
  const all = button("Show all", () => {
    all.remove();
    showWhole(shown, inOrder(wholeText(content)));
  });
  return [shown, all];
}

/** Puts all of a text in the place of its start. */
export function showWhole(shown: HTMLElement, ...whole: (Node | string)[]): void {
  shown.replaceChildren(...whole);
  // It may now scroll, which the keyboard can do only where it has the focus.
  Object.assign(shown, { className: "whole", tabIndex: 0 });
  shown.focus();
}

/** Shows the characters that would turn the text around them backwards. */
function inOrder(text: string): string {
  return text.replace(/\p{Bidi_Control}/gu, codePointOf);
}

function asHex(content: Field): HTMLElement[] {
  const bytes = firstBytes(content, HEX_BYTES);
  const rows: string[] = [];
  for (let at = 0; at < bytes.length; at += ROW_BYTES) rows.push(hexRow(bytes.slice(at, at + ROW_BYTES)));
  if (content.size > HEX_BYTES) rows.push("…");
  return rows.length > 0 ? [make("pre", { className: "hex" }, rows.join("\n"))] : [];
}

/** `89 50 4e 47 0d 0a 1a 0a  ·PNG····` */
function hexRow(bytes: number[]): string {
  const hex = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
  return `${hex.padEnd(ROW_BYTES * 3)} ${String.fromCharCode(...bytes).replace(/[^ -~]/g, "·")}`;
}
