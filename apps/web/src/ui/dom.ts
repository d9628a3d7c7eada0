type Tags = HTMLElementTagNameMap;
export type Child = Node | string | false | undefined;

/** Enough for any real message, and few enough that a message of countless fields cannot stall the page. */
const BATCH = 50;

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** An element. Strings become text nodes, and there is no other way in, so nothing in a message can be markup. */
export function make<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Omit<Tags[Tag], "innerHTML" | "outerHTML">>,
  ...children: Child[]
): Tags[Tag] {
  const element: Tags[Tag] = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

/** Leaves a text that is the same alone, so that a screen reader does not repeat it. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** It acts once for a double click. */
export function button(text: string, act: () => void, more: Partial<HTMLButtonElement> = {}): HTMLButtonElement {
  const onclick = ({ detail }: MouseEvent): void => {
    if (detail < 2) act();
  };
  return make("button", { onclick, ...more }, text);
}

export function quiet(text: string | undefined): HTMLElement {
  return make("p", { className: "quiet" }, text);
}

export function warning(words: string): HTMLElement {
  return make("p", { className: "warning" }, words);
}

/** The first batch of `items`, and a button that puts the next batch in its own place. */
export function inBatches<Item>(items: Item[], render: (item: Item) => HTMLElement): HTMLElement[] {
  const batch = items.slice(0, BATCH).map(render);
  if (items.length <= BATCH) return batch;
  const more = button(`Show more (${(items.length - BATCH).toLocaleString("en")} left)`, () => {
    const next = inBatches(items.slice(BATCH), render);
    more.replaceWith(...next);
    focusOn(next[0]);
  });
  return [...batch, more];
}

/** Gives the keyboard a place to go on from, when the control that it was on has gone. */
export function focusOn(element: HTMLElement | null | undefined): void {
  element?.setAttribute("tabindex", "-1");
  element?.focus();
}
