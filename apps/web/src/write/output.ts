// The text of the draft, and the ways to take it away. None of them can give the text of an earlier draft.

import { copyButton, lineEndsNote } from "../ui/clipboard.js";
import { button, byId, setText } from "../ui/dom.js";
import { download } from "../ui/files.js";
import { TextBox } from "../ui/text-box.js";

/** More than the box has room for. */
const LINES_IN_SIGHT = 100;

const area = byId<HTMLTextAreaElement>("write-text");
const box = new TextBox(area, "Copy and Save take all of it.");
const actions = byId("write-actions");
const caution = byId("write-warning");
const copy = copyButton("Copy text", latestText, { className: "primary" });

/** Clicks that wait for the text of the latest draft. Undefined while the box has that text. */
let waiting: ((text: string) => void)[] | undefined;

/** The draft has changed. Until `showText` is called, the box is empty, and Copy and Save wait. */
export function expectText(): void {
  if (waiting) return;
  // So that typing does not flicker, the old text stays in sight as the placeholder, which cannot be selected.
  area.placeholder = area.value.split("\n", LINES_IN_SIGHT).join("\n");
  area.value = "";
  area.ariaBusy = "true";
  waiting = [];
}

export function showText(text: string, placeholder: string, warning = ""): void {
  box.set(text);
  area.placeholder = placeholder;
  area.ariaBusy = "false";
  setText(caution, warning);
  // Not `disabled`, since a copy of a draft with no text must still empty the clipboard.
  for (const each of actions.querySelectorAll("button")) each.ariaDisabled = String(text === "");
  for (const resume of waiting ?? []) resume(text);
  waiting = undefined;
}

/** Empty if the draft has none. The box says why. */
function latestText(): string | Promise<string> {
  return waiting ? new Promise((resolve) => waiting?.push(resolve)) : box.text;
}

async function save(): Promise<void> {
  const text = await latestText();
  if (text !== "") download("message.txt", [text]);
}

// Ctrl+A selects nothing while the text is awaited. Ctrl+C must then not leave an older one in the clipboard.
area.addEventListener("copy", (event) => {
  if (area.selectionStart !== area.selectionEnd) return;
  event.clipboardData?.setData("text/plain", "");
  event.preventDefault();
  // Firefox gives up a write that starts during this event.
  setTimeout(() => copy.click());
});
actions.append(copy, button("Save text", save));
caution.before(...lineEndsNote());
