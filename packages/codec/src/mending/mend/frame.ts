// Where the parts of a block are, in a text that may still be damaged.
import { COMPRESSED } from "../../core/message.js";
import { opensBody } from "../text/body-start.js";
import { BASE64, EMPTY_LINE } from "./characters.js";
import { type FrameLine, findBegin, findEnd } from "./frame-line.js";

/** A checksum, however it is spread over lines: `=a4hp42+F67Kd⏎5qp1z7xpQA==`. */
const CHECKSUM = new RegExp(`=(?:\\s*[${BASE64}]){22}\\s*=\\s*=`, "g");
/** A line that starts with a checksum, whose plus signs may be spaces: `=a4hp42 F67Kd5qp1z7xpQA==`. */
const CHECKSUM_LINE = new RegExp(`^\\s*=[${BASE64} ]{22}==`);
const ONE_WORD = /^[^\s:]+\s*$/;
/** A line of the body with one slip in it, even a colon: `MQ:xAGFi…`. */
const SLIPPED_LINE = new RegExp(`^(?=.{24})[${BASE64}]*[^${BASE64}][${BASE64}=]*$`);
/** `Version:1`. */
const TIGHT_HEADER = /^[\w-]{1,30}:/;
/** No word of a sentence is this long. */
const LONG_RUN = new RegExp(`[${BASE64}]{24}`);

/** No line break is longer, with all its margins and markup. */
const LONGEST_SEAM = 1024;

export class Frame {
  readonly begin: FrameLine | undefined;
  /** The last END line, since a header may hold one too. */
  readonly end: FrameLine | undefined;
  /** Where the END line starts, or else the end of the text. */
  readonly stop: number;
  readonly #text: string;
  #body: number | undefined;

  constructor(text: string, open: boolean) {
    this.#text = text;
    this.begin = findBegin(text);
    this.end = this.begin && !open ? findEnd(text, this.begin) : undefined;
    this.stop = this.end?.start ?? text.length;
  }

  get compress(): boolean {
    return this.begin?.label.startsWith(COMPRESSED) ?? false;
  }

  /** The position after the BEGIN line's closing dashes, or after as much of it as there is. */
  get afterBegin(): number {
    return this.begin?.end ?? 0;
  }

  /** What follows those dashes on their line. */
  get restOfBegin(): string {
    return this.#text.slice(this.afterBegin, this.#lineEnd(this.afterBegin));
  }

  /** The position of the line after the BEGIN line. */
  get head(): number {
    return Math.min(this.#lineEnd(this.afterBegin) + 1, this.stop);
  }

  /**
   * What stands between the checksum and the END line's dashes. In canonical text that is one LF, so whatever stands
   * there is this text's line break.
   */
  get seam(): string | undefined {
    if (!this.end) return undefined;
    const before = this.#text.slice(Math.max(this.afterBegin, this.stop - LONGEST_SEAM), this.stop);
    const padding = before.lastIndexOf("==");
    return padding < 0 ? undefined : before.slice(padding + 2);
  }

  /** The position of the body's first line. This and what follows hold once margins are off. */
  get body(): number {
    this.#body ??= this.#findBody();
    return this.#body;
  }

  /** Whether the body starts as ours do. */
  get opens(): boolean {
    return this.#opensAt(this.body);
  }

  /** The first checksum after the start of the body. */
  get checksum(): { start: number; end: number } | undefined {
    CHECKSUM.lastIndex = this.body;
    const start = CHECKSUM.exec(this.#text)?.index;
    return start === undefined || start >= this.stop ? undefined : { start, end: CHECKSUM.lastIndex };
  }

  /** The first line that opens a body. If that is damaged, it is the first that looks more like a body than a header. */
  #findBody(): number {
    let likely: number | undefined;
    let afterEmpty = false;
    for (let at = this.head; at < this.stop; at = this.#lineEnd(at) + 1) {
      const line = this.#text.slice(at, this.#lineEnd(at));
      const empty = EMPTY_LINE.test(line);
      if (!empty && !line.includes(": ")) {
        if (!line.includes(":") && this.#opensAt(at)) return at;
        if (CHECKSUM_LINE.test(line)) return likely ?? at;
        const long = LONG_RUN.test(line) && !TIGHT_HEADER.test(line);
        if (afterEmpty && long) return at;
        if (long || (afterEmpty && (ONE_WORD.test(line) || SLIPPED_LINE.test(line)))) likely ??= at;
      }
      afterEmpty = empty;
    }
    return likely ?? this.stop;
  }

  #opensAt(lineStart: number): boolean {
    const indentation = this.#text.slice(lineStart, this.#lineEnd(lineStart)).search(/\S|$/);
    return opensBody(this.#text, lineStart + indentation, this.compress);
  }

  #lineEnd(position: number): number {
    const end = this.#text.indexOf("\n", position);
    return end < 0 || end > this.stop ? Math.max(position, this.stop) : end;
  }
}
