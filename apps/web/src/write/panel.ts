// Writing: takes the label, headers and fields, and has the worker make a text of them.

import { Background } from "../ui/background.js";
import { byId, make } from "../ui/dom.js";
import { pickWith } from "../ui/files.js";
import { AddedFile, load } from "./load.js";
import { expectText, showText } from "./output.js";
import { pauseInTyping } from "./pause.js";
import { keepFaults, Rows, showFaults, undoRemoval } from "./rows.js";

const label = byId<HTMLInputElement>("label");
const compress = byId<HTMLInputElement>("compress");
const headers = new Rows<string>("Header", byId("headers"), write);
const fields = new Rows<string | AddedFile>("Field", byId("fields"), write);
const background = new Background();

/** A draft whose files are slow to load must not replace one that came after it. */
let draftsMade = 0;

function addHeader(): HTMLInputElement {
  const input = make("input", { placeholder: "Value", autocomplete: "off" });
  return headers.add(input, () => input.value);
}

function addText(): HTMLInputElement {
  const input = make("textarea", { placeholder: "Text", autocomplete: "off", rows: 3 });
  return fields.add(input, () => input.value);
}

export function addFiles(files: File[]): void {
  for (const file of files) {
    const added = new AddedFile(file);
    fields.add(added.tile, () => added).defaultValue = file.name;
  }
  write();
}

export function hasDraft(): boolean {
  return label.value !== "" || headers.filled().length + fields.filled().length > 0;
}

/** New faults are shown only after `pause`. */
async function write(pause?: Promise<void>): Promise<void> {
  const number = ++draftsMade;
  background.stop();
  if (!hasDraft()) return showNothing("The message appears here as you type.");
  expectText();
  const loaded = await load(fields.filled());
  if (number !== draftsMade) return;
  const head = { object: label.value || undefined, compress: compress.checked, headers: headers.filled() };
  try {
    const written = await background.run("write", { ...head, fields: loaded.fields });
    const text = loaded.faults.size > 0 ? "" : written.text;
    const faults = new Map([...written.faults, ...loaded.faults]);
    if (text !== "") showText(text, "", written.warning);
    keepFaults(faults);
    await pause;
    if (number !== draftsMade) return;
    showFaults(faults);
    if (text === "") showText("", "The draft has an error.");
  } catch (error) {
    showNothing(`The page has failed: ${(error as Error).message}`);
  }
}

function showNothing(why: string): void {
  showFaults(new Map());
  showText("", why);
}

byId("draft").oninput = ({ target }) => write(target === compress ? undefined : pauseInTyping());
byId("add-header").onclick = () => addHeader().focus();
byId("add-field").onclick = () => addText().focus();
for (const type of ["keydown", "beforeinput"] as const) document.addEventListener(type, undoRemoval);
pickWith("add-files", "write-picker", addFiles);
addText();
write();
