import type { Place } from "../data/findings.js";
import { characterAt, LINE_END, lineStart } from "../data/line-ends.js";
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

export function isLong(text: string): boolean {
  return text.length > MAX_CHARACTERS || text.split(LINE_END).length > MAX_LINES;
}

function widthIn(area: HTMLTextAreaElement, text: string): number {
  const { fontSize, fontFamily } = getComputedStyle(area);
  const ruler = make("canvas", {}).getContext("2d") as CanvasRenderingContext2D;
  ruler.font = `${fontSize} ${fontFamily}`;
  return ruler.measureText(text).width;
}

/** Shows a text in a text area. Of a long text it shows only a part, but to select all of that and copy takes it all. */
export class TextBox {
  readonly #area: HTMLTextAreaElement;
  readonly #note = quiet("");
  readonly #ofTheRest: string;
  #text = "";

  /** `ofTheRest` ends the note that stands under a long text. */
  constructor(area: HTMLTextAreaElement, ofTheRest: string) {
    this.#area = area;
    this.#ofTheRest = ofTheRest;
    area.after(this.#note);
    area.oncopy = (event) => {
      if (this.#giveWhole(event.clipboardData)) event.preventDefault();
    };
    area.ondragstart = (event) => void this.#giveWhole(event.dataTransfer);
  }

  get text(): string {
    return this.#text;
  }

  set(text: string): void {
    this.#text = text;
    this.#showFrom(1);
  }

  /** For a text that the area shows already, since it was typed there. */
  follow(text: string): void {
    this.#text = text;
  }

  /** Selects the character at a column, or else the whole line, and brings that into sight. */
  select({ line, column }: Place): void {
    if (isLong(this.#text)) {
      const skipped = Math.max(0, (column ?? 0) - CHARACTERS_BEFORE);
      this.#showFrom(line, skipped + 1);
      this.#selectShown(1, column && column - skipped);
    } else this.#selectShown(line, column);
  }

  /** Selects a range of what is shown, and brings its start into sight. */
  reveal(start: number, end: number): void {
    const area = this.#area;
    area.setSelectionRange(start, end);
    area.focus();
    const rows = area.value.slice(0, start).split("\n");
    const across = widthIn(area, rows.at(-1) as string);
    const left = across < area.clientWidth - EDGE_PIXELS ? 0 : across - area.clientWidth / 2;
    area.scrollTo(left, (rows.length - 1 - LINES_ABOVE) * Number.parseFloat(getComputedStyle(area).lineHeight));
    area.scrollIntoView({ block: "nearest" });
  }

  #selectShown(row: number, column: number | undefined): void {
    const { value } = this.#area;
    const rowStart = lineStart(value, row);
    if (column) this.reveal(...characterAt(value, rowStart, column));
    else this.reveal(rowStart, `${value}\n`.indexOf("\n", rowStart));
  }

  /** If all of the part that is shown is selected, hands over the whole text in its place. */
  #giveWhole(transfer: DataTransfer | null): boolean {
    const { selectionStart, selectionEnd, value } = this.#area;
    if (!transfer || selectionEnd - selectionStart < value.length || !isLong(this.#text)) return false;
    transfer.setData("text/plain", this.#text);
    return true;
  }

  #showFrom(line: number, column = 1): void {
    const [start] = characterAt(this.#text, lineStart(this.#text, line), column);
    const part = this.#text.slice(start, start + MAX_CHARACTERS);
    this.#area.value = part.split(LINE_END, MAX_LINES).join("\n");
    this.#area.setSelectionRange(0, 0);
    this.#area.scrollTo(0, 0);
    const from = column > 1 ? `line ${line}, column ${column}` : `line ${line}`;
    this.#note.textContent = isLong(this.#text)
      ? `This text is long, so only a part is shown, from ${from}. ${this.#ofTheRest}`
      : "";
  }
}
