import type { Place } from "../data/findings.js";
import { History } from "../data/history.js";
import { stepOf } from "../data/keys.js";
import { asShown, changeBetween, edited, placeIn } from "../data/line-ends.js";
import { fromText, type Source } from "../data/source.js";
import { quiet } from "./dom.js";
import { isLong, TextBox } from "./text-box.js";

const NOTES: Partial<Record<Source["encoding"], string>> = {
  "windows-1252": "This file is shown as Windows-1252, and stays so if you edit it.",
  mixed: "This file is not text in one encoding, so it cannot be edited here.",
};

/**
 * A text area whose edits leave the rest of the text as it came: its line ends and its encoding. It has an undo of
 * its own, since the browser's knows only what is shown, and forgets even that when a script changes it.
 */
export class Editor {
  readonly #area: HTMLTextAreaElement;
  readonly #box: TextBox;
  readonly #onChange: (source: Source) => void;
  readonly #note = quiet("");
  readonly #history = new History();
  #source = fromText("");
  /** The last edit, and where it left the caret. More of its type from there are undone with it. */
  #run: { type: string; caret: number } | undefined;

  /** `onChange` is called for what the user does, and not for `set`. */
  constructor(area: HTMLTextAreaElement, onChange: (source: Source) => void) {
    this.#area = area;
    this.#box = new TextBox(area, "All of it is read, but it cannot be edited here.");
    this.#onChange = onChange;
    area.after(this.#note);
    area.onpaste = (event) => this.#insert(event, event.clipboardData?.getData("text/plain"));
    area.ondrop = (event) => this.#insert(event, event.dataTransfer?.getData("text/plain"));
    area.onkeydown = (event) => this.#step(event);
    area.onbeforeinput = (event) => this.#beforeInput(event);
    area.oninput = (event) => this.#edit(edited(this.#source.text, area.value), (event as InputEvent).inputType ?? "");
  }

  get source(): Source {
    return this.#source;
  }

  /** Replaces the text. That can be undone. */
  set(source: Source): void {
    if (source.text !== "" || this.#source.text !== "") this.#history.remember(this.#source);
    this.#show(source);
  }

  select(place: Place): void {
    this.#box.select(place);
  }

  #beforeInput(event: InputEvent): void {
    const { selectionStart, selectionEnd, readOnly } = this.#area;
    if (selectionStart !== this.#run?.caret || selectionEnd !== selectionStart) this.#run = undefined;
    if (stepOf(event)) this.#step(event);
    else if (event.cancelable && !readOnly) this.#insert(event, event.data, event.inputType);
  }

  #step(event: KeyboardEvent | InputEvent): void {
    const way = stepOf(event);
    if (!way) return;
    event.preventDefault();
    const source = this.#history.step(way, this.#source);
    if (!source) return;
    const before = this.#area.value;
    this.#show(source);
    const { start, rest } = changeBetween(before, this.#area.value);
    if (!this.#area.readOnly) this.#box.reveal(start, this.#area.value.length - rest);
    this.#onChange(source);
  }

  /**
   * Takes over an insertion that replaces the whole text, as any does where that cannot be edited, and one that the
   * text area would choke on or falsify.
   */
  #insert(event: Event, addition: string | null | undefined, type = "insertFromPaste"): void {
    if (!addition) return;
    const { selectionStart, selectionEnd, readOnly } = this.#area;
    const old = this.#source.text;
    const [start, end] = readOnly ? [0, old.length] : [placeIn(old, selectionStart), placeIn(old, selectionEnd)];
    const text = old.slice(0, start) + addition + old.slice(end);
    const isNew = old !== "" && end - start === old.length;
    const hasCr = addition.includes("\r") || old.slice(start, end).includes("\r");
    if (!readOnly && !isNew && !hasCr && !isLong(text)) return;
    event.preventDefault();
    if (readOnly) this.#box.set(text);
    else if (!isLong(text)) this.#area.setRangeText(asShown(addition), selectionStart, selectionEnd, "end");
    this.#edit(text, type, isNew);
  }

  /** After the text area has changed. A text that `isNew` keeps nothing of the one before. */
  #edit(text: string, type: string, isNew = text === ""): void {
    const isTyping = type.startsWith("insert") && !type.startsWith("insertFrom");
    if (type !== this.#run?.type) this.#history.remember(this.#source);
    const { encoding, typed } = isNew ? fromText("") : this.#source;
    const source = { text, encoding, typed: typed || isTyping };
    if (isLong(text)) this.#box.set(text);
    else this.#box.follow(text);
    this.#adopt(source);
    if (type !== "insertFromPaste") this.#run = { type, caret: this.#area.selectionEnd };
    this.#onChange(source);
  }

  #show(source: Source): void {
    this.#box.set(source.text);
    this.#adopt(source);
  }

  #adopt(source: Source): void {
    this.#source = source;
    this.#run = undefined;
    this.#area.readOnly = source.encoding === "mixed" || isLong(source.text);
    this.#note.textContent = NOTES[source.encoding] ?? "";
  }
}
