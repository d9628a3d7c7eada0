import { quiet } from "./dom.js";
<<<<<<< Updated upstream

/** As the codec counts lines. A text area would make two of CR CR LF. */
const LINE_END = /\r{0,2}\n|\r/g;
=======
import { asShown, edited, LINE_END, lineStart, placeIn } from "./line-ends.js";

>>>>>>> Stashed changes
// A text area lays out all of its text at once, on the page's thread. This much takes a few tenths of a second.
const MAX_CHARACTERS = 128 * 1024;
const MAX_LINES = 5000;
/** The lines that are kept in sight above a chosen line. */
const LINES_ABOVE = 3;

<<<<<<< Updated upstream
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
=======
function isLong(text: string): boolean {
  return text.length > MAX_CHARACTERS || text.split(LINE_END).length > MAX_LINES;
}

/** A text area that keeps its text's line ends. Of a long text it shows only a part, which cannot be edited. */
export class TextBox {
  readonly #area: HTMLTextAreaElement;
  readonly #onEdit: ((text: string) => void) | undefined;
  readonly #note = quiet("");
  #text = "";

  /** Without `onEdit`, it is only for show. */
  constructor(area: HTMLTextAreaElement, onEdit?: (text: string) => void) {
    this.#area = area;
    this.#onEdit = onEdit;
    area.after(this.#note);
    if (!onEdit) return;
    area.onpaste = (event) => this.#insert(event, event.clipboardData?.getData("text/plain"));
    area.ondrop = (event) => this.#insert(event, event.dataTransfer?.getData("text/plain"));
    area.onbeforeinput = (event) => this.#insert(event, event.data);
    area.oninput = () => this.#follow(edited(this.#text, area.value));
  }

  set(text: string): void {
    this.#text = text;
    this.#area.readOnly = !this.#onEdit || isLong(text);
    this.#showFrom(1);
>>>>>>> Stashed changes
  }

  selectLine(line: number): void {
    const area = this.#area;
<<<<<<< Updated upstream
    if (this.#long) this.#showFrom(this.#long, line);
    const row = this.#long ? 1 : line;
=======
    const long = isLong(this.#text);
    if (long) this.#showFrom(line);
    const row = long ? 1 : line;
>>>>>>> Stashed changes
    const start = lineStart(area.value, row);
    area.setSelectionRange(start, `${area.value}\n`.indexOf("\n", start));
    area.focus();
    area.scrollTo(0, (row - 1 - LINES_ABOVE) * Number.parseFloat(getComputedStyle(area).lineHeight));
    area.scrollIntoView({ block: "nearest" });
  }

<<<<<<< Updated upstream
  #showFrom(text: string, line: number): void {
    const start = lineStart(text, line);
    const part = text.slice(start, start + MAX_CHARACTERS);
    this.#area.value = part.split(LINE_END, MAX_LINES).join("\n");
    this.#area.setSelectionRange(0, 0);
    this.#area.scrollTo(0, 0);
    const whole = this.#editable ? "All of it is read, but it cannot be edited here." : "Copy and Save take all of it.";
    this.#note.textContent = this.#long
=======
  /** Takes over an insertion that the text area would choke on or falsify. A long text is replaced whole. */
  #insert(event: Event, addition: string | null | undefined): void {
    if (!addition) return;
    const { selectionStart, selectionEnd, readOnly } = this.#area;
    const old = this.#text;
    const [start, end] = readOnly ? [0, old.length] : [placeIn(old, selectionStart), placeIn(old, selectionEnd)];
    const text = old.slice(0, start) + addition + old.slice(end);
    const hasCr = addition.includes("\r") || old.slice(start, end).includes("\r");
    if (!readOnly && !hasCr && !isLong(text)) return;
    event.preventDefault();
    if (readOnly) this.set(text);
    else if (!isLong(text)) this.#area.setRangeText(asShown(addition), selectionStart, selectionEnd, "end");
    this.#follow(text);
  }

  #follow(text: string): void {
    this.#text = text;
    if (isLong(text)) this.set(text);
    this.#onEdit?.(text);
  }

  #showFrom(line: number): void {
    const start = lineStart(this.#text, line);
    const part = this.#text.slice(start, start + MAX_CHARACTERS);
    this.#area.value = part.split(LINE_END, MAX_LINES).join("\n");
    this.#area.setSelectionRange(0, 0);
    this.#area.scrollTo(0, 0);
    const whole = this.#onEdit ? "All of it is read, but it cannot be edited here." : "Copy and Save take all of it.";
    this.#note.textContent = isLong(this.#text)
>>>>>>> Stashed changes
      ? `This text is long, so only a part is shown, from line ${line}. ${whole}`
      : "";
  }
}
<<<<<<< Updated upstream

/** Where a line starts, counting from 1. For a line past the end, where the last one starts. */
function lineStart(text: string, line: number): number {
  const ends = new RegExp(LINE_END);
  let start = 0;
  for (let at = 1; at < line && ends.test(text); at++) start = ends.lastIndex;
  return start;
}
=======
>>>>>>> Stashed changes
