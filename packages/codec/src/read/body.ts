import { platform } from "#platform";
import { Base64Decoder, sextet } from "../base64.js";
import { LINE_WIDTH } from "../message.js";
import type { Cursor } from "./cursor.js";
import { showsWindows1252 } from "./damage/encoding.js";
import { lineEndAt } from "./damage/line-ends.js";
import { marginAt, sharedLength } from "./damage/margin.js";
import { spacesAt } from "./damage/spaces.js";
import type { Repairs } from "./repairs.js";

// Together these stay within the scratch buffer.
const FULL_BYTES = 56 * 1024;
const MAX_STRETCH = 16 * 1024;
const MAX_RUN = 64 * 1024;
const MAX_GAP = 256;

/** Walks the lines between the head and the END line: decodes their Base64, and passes over the space between. */
export class BodyLines {
  readonly decoder: Base64Decoder;
  margin: string;
  readonly #repairs: Repairs;
  #atLineStart = true;
  /** Base64 characters on this line, and on the last line that had any. */
  #width = 0;
  #lastWidth = 0;
  #lastLine = 0;
  /** What has been passed over since the last Base64, and the line ends in it. */
  #passed = "";
  #passedLines = 0;
  /** The same for the last two lines of Base64: what a run expects between its lines. */
  #gap = "\n";
  #gapLines = 1;
  #linesBeforeRun = 0;

  constructor(output: Uint8Array, margin: string, repairs: Repairs) {
    this.decoder = new Base64Decoder(output);
    this.margin = margin;
    this.#repairs = repairs;
  }

  /** Whether nothing has been read from this line but its margin and spaces. */
  get lineIsEmpty(): boolean {
    return this.#width === 0;
  }

  /** Decodes until the output is full, the text runs out, or the cursor is on something other than Base64. */
  decode(cursor: Cursor): "full" | "starved" | "other" {
    while (this.decoder.length < FULL_BYTES) {
      if (!this.skipSpace(cursor)) return "starved";
      const { text, at } = cursor;
      if (sextet(text.charCodeAt(at)) < 0) return "other";
      if (this.#width === 0 && this.#startLine(cursor)) continue;
      cursor.at = this.decoder.decode(text, at, Math.min(text.length, at + MAX_STRETCH));
      this.#width += cursor.at - at;
      this.#passed = "";
      this.#passedLines = 0;
      if (this.#width > LINE_WIDTH) this.#repairs.note("wrapping", cursor.line());
      if (this.decoder.aligned) this.#decodeRun(cursor, cursor.at, this.#width);
    }
    return "full";
  }

  /** Moves over one character that the caller has read. */
  take(cursor: Cursor): void {
    cursor.at++;
    this.#width++;
  }

  /** Moves over line ends, margins and spaces. False if more text is needed to see what follows them. */
  skipSpace(cursor: Cursor): boolean {
    for (;;) {
      const { text, at } = cursor;
      if (this.#atLineStart && this.margin !== "") {
        if (!cursor.has(at + sharedLength(text, this.margin, at) + 3)) return false;
        this.#atLineStart = false;
        this.#pass(cursor, marginAt(text, at, this.margin), 0);
        continue;
      }
      const code = text.charCodeAt(at);
      if (code > 0x20 && code < 0x80) return true;
      if (code !== 0x0a && !cursor.has(at + 3)) return false;
      const lineEnd = lineEndAt(text, at);
      if (lineEnd > 0) {
        if (code !== 0x0a) this.#repairs.note("line-ends", cursor.line());
        this.#endLine(cursor);
        this.#pass(cursor, lineEnd, 1);
        continue;
      }
      const spaces = spacesAt(text, at);
      if (spaces === 0) return true;
      this.#repairs.note("stray-space", cursor.line());
      if (showsWindows1252(text.slice(at, at + spaces))) this.#repairs.note("encoding", cursor.line());
      this.#pass(cursor, spaces, 0);
    }
  }

  #pass(cursor: Cursor, length: number, lineEnds: number): void {
    if (this.#passed.length <= MAX_GAP) this.#passed += cursor.text.slice(cursor.at, cursor.at + length);
    this.#passedLines += lineEnds;
    cursor.moveTo(cursor.at + length, lineEnds);
  }

  /** True if the line went into a run. The first one can, if it and the line end before it are canonical. */
  #startLine(cursor: Cursor): boolean {
    if (this.#lastWidth === 0) return this.#decodeRun(cursor, cursor.at - 1, LINE_WIDTH);
    if (this.#lastWidth !== LINE_WIDTH) this.#repairs.note("wrapping", this.#lastLine);
    this.#gap = this.#passed;
    this.#gapLines = this.#passedLines;
    this.#linesBeforeRun--;
    return false;
  }

  #endLine(cursor: Cursor): void {
    if (this.#width === 0) this.#repairs.note("empty-lines", cursor.line());
    else {
      this.#lastWidth = this.#width;
      this.#lastLine = cursor.line();
    }
    this.#width = 0;
    this.#atLineStart = true;
  }

  /**
   * The shortcut that most text takes. Lines as wide as this one, with the same gap before each, need no repair that
   * has not been noted, so they go to the platform's decoder at once. The count of bytes shows that all were Base64.
   */
  #decodeRun(cursor: Cursor, at: number, width: number): boolean {
    const { text } = cursor;
    const gap = this.#gap;
    const stride = gap.length + width;
    if (this.#linesBeforeRun > 0 || width < 16 || gap.length > MAX_GAP) return false;
    if (this.margin !== "" && !gap.endsWith(this.margin)) return false;
    let lines = countStrides(text, at, Math.min(text.length, at + MAX_RUN), gap, stride);
    const equals = lines === 0 ? -1 : text.slice(at, at + lines * stride).indexOf("=");
    if (equals >= 0) lines = Math.floor(equals / stride);
    if (width % 4 !== 0) lines -= lines % 4;
    if (lines === 0) return false;

    const run = text.slice(at, at + lines * stride);
    const base64 = gap === "\n" || !/[^\r\n ]/.test(gap) ? run : run.replaceAll(gap, "");
    const size = (lines * width * 3) / 4;
    if (platform.decodeBase64(base64, this.decoder.output, this.decoder.length) !== size) {
      this.#linesBeforeRun = lines;
      return false;
    }
    if (width !== LINE_WIDTH) this.#repairs.note("wrapping", cursor.line());
    this.decoder.length += size;
    this.#width = width;
    this.#passed = "";
    this.#passedLines = 0;
    cursor.moveTo(at + run.length, (at < cursor.at ? lines - 1 : lines) * this.#gapLines);
    return true;
  }
}

/** How many whole strides from `start` on begin with `gap`. */
function countStrides(text: string, start: number, end: number, gap: string, stride: number): number {
  let count = 0;
  for (let at = start; at + stride <= end && sharedLength(text, gap, at) === gap.length; at += stride) count++;
  return count;
}
