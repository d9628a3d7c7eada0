import type { Place } from "../data/findings.js";
import { asShown, characterAt, edited, LINE_END, lineStart, placeIn } from "../data/line-ends.js";
import { make, quiet } from "./dom.js";

// A text area lays out all of its text at once, on the page's thread. This much takes a few tenths of a second.
const MAX_CHARACTERS = 128 * 1024;
const MAX_LINES = 5000;
/** The lines that are kept in sight above a chosen line. */
const LINES_ABOVE = 3;
/** What is kept before a chosen character, where a long text is shown in part: more than a body's line. */
const CHARACTERS_BEFORE = 200;
/** Room for the padding and for one character. */
const EDGE_PIXELS = 40;

function isLong(text: string): boolean {
  return text.length > MAX_CHARACTERS || text.split(LINE_END).length > MAX_LINES;
}

function widthIn(area: HTMLTextAreaElement, text: string): number {
  const { fontSize, fontFamily } = getComputedStyle(area);
  const ruler = make("canvas", {}).getContext("2d") as CanvasRenderingContext2D;
  ruler.font = `${fontSize} ${fontFamily}`;
  return ruler.measureText(text).width;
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

  /** Selects the character at a column, or else the whole line, and brings that into sight. */
  select({ line, column }: Place): void {
    if (isLong(this.#text)) {
      const skipped = Math.max(0, (column ?? 0) - CHARACTERS_BEFORE);
      this.#showFrom(line, skipped + 1);
      this.#selectShown(1, column && column - skipped);
    } else this.#selectShown(line, column);
  }

  #selectShown(row: number, column: number | undefined): void {
    const area = this.#area;
    const { value } = area;
    const rowStart = lineStart(value, row);
    const [start, end] = column
      ? characterAt(value, rowStart, column)
      : [rowStart, `${value}\n`.indexOf("\n", rowStart)];
    area.setSelectionRange(start, end);
    area.focus();
    const across = widthIn(area, value.slice(rowStart, start));
    const left = across < area.clientWidth - EDGE_PIXELS ? 0 : across - area.clientWidth / 2;
    area.scrollTo(left, (row - 1 - LINES_ABOVE) * Number.parseFloat(getComputedStyle(area).lineHeight));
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

  #showFrom(line: number, column = 1): void {
    const [start] = characterAt(this.#text, lineStart(this.#text, line), column);
    const part = this.#text.slice(start, start + MAX_CHARACTERS);
    this.#area.value = part.split(LINE_END, MAX_LINES).join("\n");
    this.#area.setSelectionRange(0, 0);
    this.#area.scrollTo(0, 0);
    const whole = this.#onEdit ? "All of it is read, but it cannot be edited here." : "Copy and Save take all of it.";
    const from = column > 1 ? `line ${line}, column ${column}` : `line ${line}`;
    this.#note.textContent = isLong(this.#text)
      ? `This text is long, so only a part is shown, from ${from}. ${whole}`
      : "";
  }
}
