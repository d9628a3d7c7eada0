import { quiet } from "./dom.js";
import { asShown, edited, LINE_END, lineStart, placeIn } from "./line-ends.js";

// A text area lays out all of its text at once, on the page's thread. This much takes a few tenths of a second.
const MAX_CHARACTERS = 128 * 1024;
const MAX_LINES = 5000;
/** The lines that are kept in sight above a chosen line. */
const LINES_ABOVE = 3;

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
  }

  selectLine(line: number): void {
    const area = this.#area;
    const long = isLong(this.#text);
    if (long) this.#showFrom(line);
    const row = long ? 1 : line;
    const start = lineStart(area.value, row);
    area.setSelectionRange(start, `${area.value}\n`.indexOf("\n", start));
    area.focus();
    area.scrollTo(0, (row - 1 - LINES_ABOVE) * Number.parseFloat(getComputedStyle(area).lineHeight));
    area.scrollIntoView({ block: "nearest" });
  }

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
      ? `This text is long, so only a part is shown, from line ${line}. ${whole}`
      : "";
  }
}
