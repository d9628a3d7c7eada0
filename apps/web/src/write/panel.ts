// Writing: rows for headers and fields, and the text that the worker makes of them.

import type { Entry, Faults } from "../data/draft.js";
import { sizeInWords } from "../data/limits.js";
import { Background } from "../ui/background.js";
import { button, byId, make } from "../ui/dom.js";
import { copyAndSave, pickWith } from "../ui/files.js";
import { TextBox } from "../ui/text-box.js";
import { load } from "./load.js";

/** The rows on the page, in order. Each gives what it holds now. */
type Rows<Value> = Set<() => Entry<Value>>;

const headers: Rows<string> = new Set();
const fields: Rows<string | File> = new Set();
let rowsMade = 0;
/** A draft whose files are slow to load must not replace one that came after it. */
let draftsMade = 0;

const area = byId<HTMLTextAreaElement>("write-text");
const box = new TextBox(area);
const actions = byId<HTMLFieldSetElement>("write-actions");
const background = new Background();

/** Adds a row: a name, the `control` that holds its value, a button that removes it, and a place for its error. */
function addRow<Value>(
  kind: "Header" | "Field",
  rows: Rows<Value>,
  control: HTMLElement,
  value: () => Value,
): HTMLInputElement {
  const id = `row-${++rowsMade}`;
  const name = make("input", { placeholder: "Name", autocomplete: "off" });
  name.setAttribute("aria-label", `${kind} name`);
  control.setAttribute("aria-label", `${kind} value`);
  for (const each of [name, control]) each.setAttribute("aria-describedby", `${id}-error`);
  const entry = (): Entry<Value> => ({ id, name: name.value, value: value() });
  const remove = (): void => {
    rows.delete(entry);
    row.remove();
    byId(`add-${kind.toLowerCase()}`).focus();
    write();
  };
  const cross = button("✕", remove, { ariaLabel: `Remove this ${kind.toLowerCase()}` });
  const error = make("p", { id: `${id}-error`, className: "error", ariaLive: "polite" });
  const row = make("div", { className: "entry" }, name, control, cross, error);
  rows.add(entry);
  byId(`${kind.toLowerCase()}s`).append(row);
  return name;
}

function addHeader(): HTMLInputElement {
  const input = make("input", { placeholder: "Value", autocomplete: "off" });
  return addRow("Header", headers, input, () => input.value);
}

function addText(): HTMLInputElement {
  const input = make("textarea", { placeholder: "Text", autocomplete: "off", rows: 3 });
  return addRow("Field", fields, input, () => input.value);
}

export function addFiles(files: File[]): void {
  for (const file of files) {
    const tile = make("input", { readOnly: true, value: `File, ${sizeInWords(file.size)}`, autocomplete: "off" });
    addRow("Field", fields, tile, () => file).value = file.name;
  }
  write();
}

/** A row that is left blank is not part of the message. */
function filled<Value>(rows: Rows<Value>): Entry<Value>[] {
  return [...rows].map((entry) => entry()).filter(({ name, value }) => name !== "" || value !== "");
}

async function write(): Promise<void> {
  const number = ++draftsMade;
  background.stop();
  // Until the worker answers, the text is that of an older draft.
  actions.disabled = true;
  const loaded = await load(filled(fields));
  if (number !== draftsMade) return;
  const object = byId<HTMLInputElement>("label").value || undefined;
  const compress = byId<HTMLInputElement>("compress").checked;
  const draft = { object, compress, headers: filled(headers), fields: loaded.fields };
  if (object === undefined && draft.headers.length + draft.fields.length === 0) {
    show("", "The message appears here as you type.");
    return;
  }
  try {
    const { text, faults } = await background.run("write", draft);
    const allFaults = new Map([...faults, ...loaded.faults]);
    show(allFaults.size > 0 ? "" : text, "Correct what is marked.", allFaults);
  } catch (error) {
    show("", `The page has failed: ${(error as Error).message}`);
  }
}

function show(text: string, placeholder: string, faults: Faults = new Map()): void {
  box.set(text);
  area.placeholder = placeholder;
  actions.replaceChildren(...copyAndSave("text", text, "message.txt"));
  actions.disabled = text === "";
  for (const error of byId("draft").querySelectorAll(".error")) {
    const words = faults.get(error.id.replace("-error", "")) ?? "";
    // An error that still holds is left alone, so that a screen reader does not repeat it at each key.
    if (error.textContent !== words) error.textContent = words;
  }
}

byId("draft").oninput = write;
byId("add-header").onclick = () => addHeader().focus();
byId("add-field").onclick = () => addText().focus();
pickWith("add-files", "write-picker", addFiles);
addText();
write();
