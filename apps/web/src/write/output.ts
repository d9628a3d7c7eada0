// The text of the draft, and the buttons that take it away.

import { button, byId } from "../ui/dom.js";
import { copyButton, download } from "../ui/files.js";
import { TextBox } from "../ui/text-box.js";

const area = byId<HTMLTextAreaElement>("write-text");
const box = new TextBox(area, "Copy and Save take all of it.");
const actions = byId<HTMLFieldSetElement>("write-actions");
const caution = byId("write-warning");

/** Clicks that wait for the text of the latest draft. Undefined while the box has that text. */
let waiting: ((text: string) => void)[] | undefined;

/** The draft has changed. Until `showText` is called, Copy and Save wait. */
export function expectText(): void {
  waiting ??= [];
  actions.disabled = false;
}

export function showText(text: string, placeholder: string, warning = ""): void {
  box.set(text);
  area.placeholder = placeholder;
  if (caution.textContent !== warning) caution.textContent = warning;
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

actions.append(copyButton("Copy text", latestText, { className: "primary" }), button("Save text", save));
