import { sextet } from "../base64.js";
import { type Fault, quote } from "../errors.js";
import { BodyLines } from "./body.js";
import type { Cursor } from "./cursor.js";
import { FRAME_START, HYPHENS, labelAtStart, labelOfLine } from "./damage/dashes.js";
import { showsWindows1252, toText } from "./damage/encoding.js";
import { HTML_FAULT, startsWithHtml } from "./damage/html.js";
import { LINE_END } from "./damage/line-ends.js";
import { quotedPrintable, showsQuotedPrintable } from "./damage/quoted-printable.js";
import { trimEnd } from "./damage/spaces.js";
import { unwrap, type Wrapper } from "./damage/wrapper.js";
import { cleanLabel, type Head } from "./head.js";
import { readHeaders } from "./headers.js";
import type { Repairs } from "./repairs.js";

/** Why a block has stopped reading. With a Wrapper, it goes on once that is undone in the rest of its text. */
export type Stop = "full" | "starved" | "done" | Wrapper | Fault;

const TRAILER = /^(={0,2})=([A-Za-z0-9+/]{22}==)$/;
const CANONICAL_TRAILER = /(?:(={1,2})\n|(?<=\n))=([A-Za-z0-9+/]{22}==)\n-----END ([ -,.-~]+)-----\n/y;

/** Reads a block from its body through its END line. */
export class Block {
  readonly head: Head;
  readonly repairs: Repairs;
  readonly lines: BodyLines;
  /** Empty until it has been read whole. */
  checksum = "";
  checksumLine = 0;
  /** Whether none of the body has been handed on yet. */
  untouched = true;
  /** The padding and the checksum so far, and which of their characters start a line. */
  #trailer: string | undefined;
  #lineStarts = "";
  #quoted = false;

  constructor(head: Head, repairs: Repairs, output: Uint8Array) {
    this.head = head;
    this.repairs = repairs;
    this.lines = new BodyLines(output, head.margin, repairs);
  }

  get ours(): boolean {
    return this.head.ours || this.checksum !== "";
  }

  read(cursor: Cursor): Stop {
    if (this.#trailer === undefined) {
      const stop = this.lines.decode(cursor);
      if (stop !== "other") return stop;
      if (cursor.text[cursor.at] !== "=") return this.#readEnd(cursor);
      if (this.#readCanonicalTrailer(cursor)) return "done";
      const quoted = !this.#quoted && showsQuotedPrintable(cursor, cursor.at);
      if (quoted !== false) return quoted ? this.#unquote(cursor) : "starved";
      this.#trailer = "";
      this.checksumLine = cursor.line();
    }
    return this.#readTrailer(cursor);
  }

  /** A shortcut through `#readTrailer` and `#readEnd` for text just as we write it. */
  #readCanonicalTrailer(cursor: Cursor): boolean {
    CANONICAL_TRAILER.lastIndex = cursor.at;
    const match = CANONICAL_TRAILER.exec(cursor.text);
    if (!match || match[3] !== this.head.label || this.lines.margin !== "") return false;
    const padding = match[1]?.length ?? 0;
    if (padding > 0 === this.lines.lineIsEmpty || !this.lines.decoder.endsCanonically(padding)) return false;
    const lines = padding > 0 ? 1 : 0;
    this.checksum = match[2] as string;
    this.checksumLine = cursor.line(lines);
    cursor.moveTo(CANONICAL_TRAILER.lastIndex, lines + 2);
    return true;
  }

  /** Lines that are short enough come through quoted-printable unchanged, so it may show as late as this. */
  #unquote(cursor: Cursor): Wrapper {
    const { head, lines, repairs } = this;
    const wrapper = quotedPrintable(lines.margin);
    const plain = quotedPrintable("");
    this.#quoted = true;
    repairs.note("quoted-printable", cursor.line());
    lines.margin = unwrap(lines.margin, plain);
    head.headers = readHeaders(unwrap(head.headerText, plain).split(LINE_END), head.treatment, () => {});
    return wrapper;
  }

  #readTrailer(cursor: Cursor): Stop {
    for (let trailer = this.#trailer ?? ""; this.lines.skipSpace(cursor); this.#trailer = trailer) {
      const character = cursor.text.charAt(cursor.at);
      if (this.checksum || (character !== "=" && sextet(character.charCodeAt(0)) < 0)) return this.#readEnd(cursor);
      if (this.lines.lineIsEmpty) this.#lineStarts += `${trailer.length} `;
      trailer += character;
      if (/^={1,3}$/.test(trailer) && this.lines.lineIsEmpty) this.checksumLine = cursor.line();
      this.lines.take(cursor);
      const [, padding, checksum] = TRAILER.exec(trailer) ?? [];
      if (padding !== undefined && checksum !== undefined) {
        this.checksum = checksum;
        if (this.#lineStarts !== `${padding.length} `) this.repairs.note("wrapping", this.checksumLine);
        if (!this.lines.decoder.endsCanonically(padding.length)) this.repairs.note("padding", this.checksumLine);
      } else if (trailer.length >= 27 || /[^=]=[^=]/.test(trailer)) {
        // To read on past an escape could swallow a quoted-printable BEGIN line.
        return breach('this "=" is not Base64 padding, and does not start a whole checksum', this.checksumLine);
      }
    }
    return "starved";
  }

  #readEnd(cursor: Cursor): Stop {
    const ahead = cursor.ahead(cursor.at, /[\r\n]/, 4 * this.head.label.length + 1024);
    if (!ahead) return "starved";
    const line = cursor.line();
    const [start = "", dashEscape, opening = "", word, space] = FRAME_START.exec(ahead.text) ?? [];
    if (!word?.startsWith("E")) return breach(this.#whyNoEnd(ahead.text, word), line);
    if (!this.checksum) {
      const damaged = /[^=]/.test(this.#trailer ?? "");
      return breach(damaged ? "the checksum line is damaged" : "there is no checksum line before the END line", line);
    }
    const rest = ahead.text.slice(start.length);
    const alone = labelOfLine(rest, opening);
    const found = alone && cleanLabel(alone.label, opening) === this.head.label ? alone : labelAtStart(rest, opening);
    if (!found) return breach("the END line is cut short", line);

    const label = cleanLabel(found.label, opening);
    const after = rest.slice(found.label.length + found.dashes.length);
    const padded = after !== "" && trimEnd(after) === "";
    const note = this.repairs.note.bind(this.repairs);
    if (!this.lines.lineIsEmpty) note("wrapping", line);
    if (dashEscape) note("dash-escape", line);
    if (opening !== HYPHENS || found.dashes !== HYPHENS) note("dashes", line);
    if (showsWindows1252(opening + found.dashes)) note("encoding", line);
    if (label !== this.head.label) note("end-label", line);
    if (padded || word + space !== "END " || label !== toText(found.label, showsWindows1252(opening)))
      note("stray-space", line);
    if (ahead.stop === "\r" && (padded || after === "")) note("line-ends", line);
    cursor.at += ahead.text.length - after.length;
    return "done";
  }

  #whyNoEnd(text: string, word: string | undefined): string {
    if (word === "BEGIN") return "there is no END line: the message is cut short, and another begins here";
    if (startsWithHtml(text)) return HTML_FAULT;
    if (this.checksum) return "there is no END line after the checksum";
    if (text === "") return "there is no checksum or END line: the message is cut short";
    const [character = ""] = toText(/^[\0-\x7f]|^.[\x80-\xbf]{0,3}/s.exec(text)?.[0] ?? "", false);
    return `the character ${quote(character)} is not Base64`;
  }
}

function breach(message: string, line: number): Fault {
  return { code: "BREACHED_ARMOUR", message, line };
}
