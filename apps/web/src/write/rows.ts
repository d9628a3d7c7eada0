// The rows of a draft: one for each header and each field.

import type { Entry, Faults } from "../data/draft.js";
import { stepOf } from "../data/keys.js";
import { button, byId, make, setText } from "../ui/dom.js";

/** Each removed row, as the mark that keeps its place, what was typed in the others, and what brings it back. */
const removals: { gap: Comment; typed: string; undo(): void }[] = [];
const putBack = button("Put the row back", () => {
  removals.pop()?.undo();
  offerUndo();
});
let rowsMade = 0;

export class Rows<Value> {
  readonly #kind: "Header" | "Field";
  readonly #list: HTMLElement;
  readonly #onChange: () => void;
  /** Each gives what its row holds now. */
  readonly #entries = new WeakMap<Element, () => Entry<Value>>();

  /** `onChange` is called when a row is removed or put back. */
  constructor(kind: "Header" | "Field", list: HTMLElement, onChange: () => void) {
    this.#kind = kind;
    this.#list = list;
    this.#onChange = onChange;
  }

  /** Adds a name, the `control` that holds its value, a button that removes the row, and a place for its error. */
  add(control: HTMLElement, value: () => Value): HTMLInputElement {
    const id = `row-${++rowsMade}`;
    const name = make("input", { placeholder: "Name", autocomplete: "off" });
    for (const [part, input] of Object.entries({ name, value: control })) {
      input.dataset.part = part;
      input.setAttribute("aria-label", `${this.#kind} ${part}`);
      input.setAttribute("aria-describedby", `${id}-error`);
    }
    const cross = button("✕", () => this.#remove(row, name), { ariaLabel: `Remove this ${this.#kind.toLowerCase()}` });
    const error = make("p", { id: `${id}-error`, className: "error", ariaLive: "polite" });
    const row = make("div", { id, className: "entry" }, name, control, cross, error);
    this.#entries.set(row, () => ({ id, name: name.value, value: value() }));
    this.#list.append(row);
    return name;
  }

  /** In order. A row that is left blank is not part of the message. */
  filled(): Entry<Value>[] {
    const entries = [...this.#list.children].flatMap((row) => this.#entries.get(row)?.() ?? []);
    return entries.filter(({ name, value }) => name !== "" || value !== "");
  }

  #remove(row: HTMLElement, name: HTMLElement): void {
    const gap = new Comment();
    const undo = (): void => {
      gap.replaceWith(row);
      name.focus();
      this.#onChange();
    };
    row.replaceWith(gap);
    removals.push({ gap, typed: allTyped(), undo });
    offerUndo();
    putBack.focus();
    this.#onChange();
  }
}

/** The button stands where the row that it brings back stood. */
function offerUndo(): void {
  putBack.remove();
  removals.at(-1)?.gap.after(putBack);
}

/** A file's name and size are not typed, so they are default values. */
function allTyped(): string {
  const inputs = [...byId("draft").querySelectorAll<HTMLInputElement>("[data-part]")];
  return JSON.stringify(inputs.filter((input) => input.value !== input.defaultValue).map(({ value }) => value));
}

/** The browser's undo knows only typing. So it has what was typed since a removal, and then that row comes back. */
export function undoRemoval(event: KeyboardEvent | InputEvent): void {
  if (stepOf(event) !== "undo" || byId("write").hidden || removals.at(-1)?.typed !== allTyped()) return;
  event.preventDefault();
  putBack.click();
}

/** Puts each fault beside its row, the label's too, marks the input that is wrong, and offers the way there. */
export function showFaults(faults: Faults): void {
  for (const row of byId("draft").querySelectorAll(".entry")) {
    const { part, words = "", level = "error" } = faults.get(row.id) ?? {};
    for (const input of row.querySelectorAll<HTMLElement>("[data-part]")) {
      input.setAttribute("aria-invalid", String(level === "error" && input.dataset.part === part));
    }
    const remark = byId(`${row.id}-error`);
    remark.className = level;
    setText(remark, words);
  }
  const wrong = byId("draft").querySelector<HTMLElement>('[aria-invalid="true"]');
  Object.assign(byId("to-error"), { hidden: !wrong, onclick: () => wrong?.focus() });
}

/** Takes away the faults that are mended, and adds none. */
export function keepFaults(faults: Faults): void {
  showFaults(new Map([...faults].filter(([id]) => byId(`${id}-error`).textContent !== "")));
}
