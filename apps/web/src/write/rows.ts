// The rows of a draft: one for each header and each field.

import type { Entry, Faults } from "../data/draft.js";
import { button, byId, make } from "../ui/dom.js";

const putBack = byId("put-back");
/** What undoes each removal, with the latest last. */
const removals: (() => void)[] = [];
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
    // Rows are put back in the reverse order, so the one above will be there.
    const above = row.previousElementSibling;
    removals.push(() => {
      if (above) above.after(row);
      else this.#list.prepend(row);
      name.focus();
      this.#onChange();
    });
    row.remove();
    putBack.hidden = false;
    byId(`add-${this.#kind.toLowerCase()}`).focus();
    this.#onChange();
  }
}

/** Puts each fault beside its row, the label's too, and marks the input that is wrong. */
export function showFaults(faults: Faults): void {
  for (const row of byId("draft").querySelectorAll(".entry")) {
    const { part, words = "" } = faults.get(row.id) ?? {};
    for (const input of row.querySelectorAll<HTMLElement>("[data-part]")) {
      input.setAttribute("aria-invalid", String(input.dataset.part === part));
    }
    const error = byId(`${row.id}-error`);
    // An error that still holds is left alone, so that a screen reader does not repeat it at each key.
    if (error.textContent !== words) error.textContent = words;
  }
}

putBack.onclick = () => {
  removals.pop()?.();
  putBack.hidden = removals.length === 0;
};
