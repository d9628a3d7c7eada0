// Writing: takes the label, headers and fields, and has the worker make a text of them.

import type { Faults } from "../data/draft.js";
import { Background } from "../ui/background.js";
import { byId, make } from "../ui/dom.js";
import { pickWith } from "../ui/files.js";
import { AddedFile, load } from "./load.js";
import { expectText, showText } from "./output.js";
import { Rows, showFaults } from "./rows.js";

const label = byId<HTMLInputElement>("label");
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
    fields.add(added.tile, () => added).value = file.name;
  }
  write();
}

export function hasDraft(): boolean {
  return label.value !== "" || headers.filled().length + fields.filled().length > 0;
}

async function write(): Promise<void> {
  const number = ++draftsMade;
  background.stop();
  if (!hasDraft()) return show("", "The message appears here as you type.");
  expectText();
  const loaded = await load(fields.filled());
  if (number !== draftsMade) return;
  const compress = byId<HTMLInputElement>("compress").checked;
  const draft = { object: label.value || undefined, compress, headers: headers.filled(), fields: loaded.fields };
  try {
    const { text, faults, warning } = await background.run("write", draft);
    const allFaults = new Map([...faults, ...loaded.faults]);
    if (allFaults.size > 0) show("", "Correct what is marked.", allFaults);
    else show(text, "", faults, warning);
  } catch (error) {
    show("", `The page has failed: ${(error as Error).message}`);
  }
}

function show(text: string, placeholder: string, faults: Faults = new Map(), warning?: string): void {
  showFaults(faults);
  showText(text, placeholder, warning);
}

byId("draft").oninput = write;
byId("add-header").onclick = () => addHeader().focus();
byId("add-field").onclick = () => addText().focus();
pickWith("add-files", "write-picker", addFiles);
addText();
write();
