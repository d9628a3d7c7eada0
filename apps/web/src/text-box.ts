import { quiet } from "./dom.js";

/** As the codec counts lines. A text area would make two of CR CR LF. */
const LINE_END = /\r{0,2}\n|\r/g;
// A text area lays out all of its text at once, on the page's thread. This much takes a few tenths of a second.
const MAX_CHARACTERS = 128 * 1024;
const MAX_LINES = 5000;
/** The lines that are kept in sight above a chosen line. */
const LINES_ABOVE = 3;

export function isLong(text: string): boolean {
  return text.length > MAX_CHARACTERS || text.split(LINE_END).length > MAX_LINES;
}

/** A text area that shows only a part of a long text, which then cannot be edited. */
export class TextBox {
  readonly #area: HTMLTextAreaElement;
  readonly #editable: boolean;
  readonly #note = quiet("");
  #long: string | undefined;

  constructor(area: HTMLTextAreaElement) {
    this.#area = area;
    this.#editable = !area.readOnly;
    area.after(this.#note);
  }

  set(text: string): void {
    this.#long = isLong(text) ? text : undefined;
    this.#area.readOnly = !this.#editable || this.#long !== undefined;
    this.#showFrom(text, 1);
  }

  selectLine(line: number): void {
    const area = this.#area;
    if (this.#long) this.#showFrom(this.#long, line);
    const row = this.#long ? 1 : line;
    const start = lineStart(area.value, row);
    area.setSelectionRange(start, `${area.value}\n`.indexOf("\n", start));
    area.focus();
    area.scrollTo(0, (row - 1 - LINES_ABOVE) * Number.parseFloat(getComputedStyle(area).lineHeight));
    area.scrollIntoView({ block: "nearest" });
  }

  #showFrom(text: string, line: number): void {
    const start = lineStart(text, line);
    const part = text.slice(start, start + MAX_CHARACTERS);
    this.#area.value = part.split(LINE_END, MAX_LINES).join("\n");
    this.#area.setSelectionRange(0, 0);
    this.#area.scrollTo(0, 0);
    const whole = this.#editable ? "All of it is read, but it cannot be edited here." : "Copy and Save take all of it.";
    this.#note.textContent = this.#long
      ? `This text is long, so only a part is shown, from line ${line}. ${whole}`
      : "";
  }
}

/** Where a line starts, counting from 1. For a line past the end, where the last one starts. */
function lineStart(text: string, line: number): number {
  const ends = new RegExp(LINE_END);
  let start = 0;
  for (let at = 1; at < line && ends.test(text); at++) start = ends.lastIndex;
  return start;
}
