// The text of the draft, and the ways to take it away. None of them can give the text of an earlier draft.

import { copyButton, lineEndsNote } from "../ui/clipboard.js";
import { button, byId, setText } from "../ui/dom.js";
import { download } from "../ui/files.js";
import { TextBox } from "../ui/text-box.js";

/** More than the box has room for. */
const LINES_IN_SIGHT = 100;

const area = byId<HTMLTextAreaElement>("write-text");
const box = new TextBox(area, "Copy and Save take all of it.");
const actions = byId<HTMLFieldSetElement>("write-actions");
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
  actions.disabled = false;
}

export function showText(text: string, placeholder: string, warning = ""): void {
  box.set(text);
  area.placeholder = placeholder;
  area.ariaBusy = "false";
  setText(caution, warning);
  actions.disabled = text === "";
  for (const resume of waiting ?? []) resume(text);
  waiting = undefined;
}

/** Rejects if the draft has none. */
async function latestText(): Promise<string> {
  const text = waiting ? await new Promise<string>((resolve) => waiting?.push(resolve)) : box.text;
  if (text === "") throw new Error("there is no text");
  return text;
}

function save(): void {
  latestText().then(
    (text) => download("message.txt", [text]),
    // The box says why.
    () => {},
  );
}

// Ctrl+A selects nothing while the text is awaited. Ctrl+C must then not leave an older one in the clipboard.
area.addEventListener("copy", (event) => {
  if (area.selectionStart !== area.selectionEnd) return;
  event.preventDefault();
  copy.click();
});
actions.append(copy, button("Save text", save));
caution.before(...lineEndsNote());
