// Bytes on their way in from the user's disk, and out to it.
import type { Bytes } from "@armour/codec";
import { asUtf8 } from "../data/encoding.js";
import { copyButton, lineEndsNote } from "./clipboard.js";
import { button, byId, make, quiet } from "./dom.js";

/** Path separators, what Windows forbids, and the invisible characters that can disguise an extension. */
const UNSAFE = /[/\\:*?"<>|\p{C}\p{Zl}\p{Zp}]/gu;
/** A dot at the start hides a file, a hyphen makes it a flag, and Windows drops dots and spaces at the end. */
const UNSAFE_ENDS = /^[-.~\s]+|(?<![.\s])[.\s]+$/g;
/** The devices of Windows, with or without an extension: `NUL`, `com1.txt`. */
const DEVICE = /^(?=(?:con|prn|aux|nul|com\d|lpt\d) *(?:\.|$))/i;
/** At up to four bytes each, these fit the 255 bytes that file systems allow, with room for " (1)". */
const NAME_CHARACTERS = 60;
/** The browser does not say when a download has taken its bytes. */
const DOWNLOAD_MS = 60_000;

export function safeFileName(name: string): string {
  // It is the end that is kept, for the sake of the extension.
  const short = [...name].slice(-NAME_CHARACTERS).join("");
  return short.replace(UNSAFE, "_").replace(UNSAFE_ENDS, "").replace(DEVICE, "_") || "field";
}

export function download(name: string, content: BlobPart[]): void {
  // With this type, a browser saves the bytes and never shows or runs them.
  const href = URL.createObjectURL(new Blob(content, { type: "application/octet-stream" }));
  make("a", { href, download: safeFileName(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** Buttons that copy and save a message's text. `what` ends their captions. */
export function copyAndSave(what: string, content: string | Bytes[], fileName: string): HTMLElement[] {
  const text = typeof content === "string" ? content : asUtf8(content);
  const save = button(`Save ${what}`, () => download(fileName, [content].flat()));
  if (text === undefined)
    return [save, quiet("Its label or headers are not UTF-8, so the clipboard would change them.")];
  return [copyButton(`Copy ${what}`, () => text, { className: "primary" }), save, ...lineEndsNote()];
}

/** Makes a button open a hidden file input. */
export function pickWith(buttonId: string, inputId: string, take: (files: File[]) => void): void {
  const input = byId<HTMLInputElement>(inputId);
  byId(buttonId).onclick = () => input.click();
  input.onchange = () => {
    take([...(input.files ?? [])]);
    // Or the same file could not be chosen twice.
    input.value = "";
  };
}
