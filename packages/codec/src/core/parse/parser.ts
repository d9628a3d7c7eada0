// Reads canonical text, and stops at anything else. It takes binary strings, and keeps no state: a block is a head,
// any number of full lines, and a tail, and the caller asks for each in turn.
import { platform } from "#platform";
import { COMPRESSED, type Envelope, LINE_WIDTH } from "../message.js";
import { binaryAsUtf8 } from "../utf8.js";

export const HYPHENS = "-----";
export const BEGIN = `${HYPHENS}BEGIN `;

/** A full line of the body: its length with the LF, and the bytes that it holds. */
export const LINE_LENGTH = LINE_WIDTH + 1;
export const LINE_BYTES = (LINE_WIDTH / 4) * 3;

/** All that stands before the body. */
export interface Head extends Envelope {
  /** The bytes of the label, and of the whole head through its empty line. */
  label: string;
  text: string;
}

/** All that stands after the full lines. */
export interface Tail {
  /** The Base64 of the body's last line, or "" if the last one was full. */
  lastLine: string;
  checksum: string;
  /** The position after the END line's dashes. */
  end: number;
}

/** The rest of a BEGIN line: `NOTE-----`. The label runs to the first five hyphens, and any more are its own. */
const LABEL = /[^\r\n]*?-----+/y;
/** `Version: 1`. As in Perl, the name ends at the first `: `. */
const HEADER = /[^\0- :](?=[^\r\n]*?: )[^\r\n]*\n/y;
/** A name may have a colon, as `dc:title` has, or a space. One with both, `Version:1 To`, has lost a line break. */
const NO_NAME = /^(?=.*:).* /;
/** The body's last line, whose spare bits are zero, and what follows: `YQ==⏎=a4hp42+F67Kd5qp1z7xpQA==⏎-----END `. */
const TAIL = /(?:([A-Za-z\d+/]+(?:(?<=[AEIMQUYcgkosw048])=|(?<=[AQgw])==)?)\n)?=([A-Za-z\d+/]{22}==)\n-----END /y;
/** Other text may follow the END line's dashes, but not mere space, nor another kind of line end. */
const LOOSE_END = /^\s*\r|^\s+$/;
/** How much of that other text is looked at. */
export const AFTER_END = 256;

/** The head at `start`, or else the position of the first line that is not canonical or not complete. */
export function parseHead(text: string, start: number): Head | number {
  if (!text.startsWith(BEGIN, start)) return start;
  LABEL.lastIndex = start + BEGIN.length;
  if (!LABEL.test(text) || text[LABEL.lastIndex] !== "\n") return start;
  const label = text.slice(start + BEGIN.length, LABEL.lastIndex - HYPHENS.length);
  const name = toText(label);
  if (!isAscii(name) && !isVisible(name)) return start;

  const headers = new Map<string, string>();
  let at = LABEL.lastIndex + 1;
  for (; text[at] !== "\n"; at = HEADER.lastIndex) {
    HEADER.lastIndex = at;
    if (!HEADER.test(text) || !addHeader(headers, toText(text.slice(at, HEADER.lastIndex)))) return at;
  }
  const compress = name.startsWith(COMPRESSED);
  const object = compress ? name.slice(COMPRESSED.length) : name;
  return { object, compress, headers, label, text: text.slice(start, at + 1) };
}

function addHeader(headers: Map<string, string>, line: string): boolean {
  const colon = line.indexOf(": ");
  const name = line.slice(0, colon);
  if (headers.has(name) || NO_NAME.test(name)) return false;
  headers.set(name, line.slice(colon + 2, -1));
  return true;
}

/** The characters of a head that are neither label nor headers. */
export const AROUND_HEAD = BEGIN.length + HYPHENS.length + 2;

/** Decodes the full lines at `start` into `output`, as many as there are or as fit, and gives their count. */
export function parseLines(text: string, start: number, output: Uint8Array): number {
  const most = Math.floor(Math.min((text.length - start) / LINE_LENGTH, output.length / LINE_BYTES));
  let count = 0;
  while (count < most && text.charCodeAt(start + count * LINE_LENGTH + LINE_WIDTH) === 0x0a) count++;
  if (count === 0 || decodeLines(text, start, count, output, 0)) return count;
  let good = 0;
  while (good < count && decodeLines(text, start + good * LINE_LENGTH, 1, output, good * LINE_BYTES)) good++;
  return good;
}

/** The count of bytes shows that every character was Base64. */
function decodeLines(text: string, start: number, count: number, output: Uint8Array, offset: number): boolean {
  return platform.decodeBase64(text.slice(start, start + count * LINE_LENGTH), output, offset) === count * LINE_BYTES;
}

/** The tail at `start` of a block with this head, if it is canonical. */
export function parseTail(text: string, start: number, { label }: Head): Tail | undefined {
  TAIL.lastIndex = start;
  const match = TAIL.exec(text);
  const lastLine = match?.[1] ?? "";
  if (!match || lastLine.length % 4 !== 0 || lastLine.length > LINE_WIDTH) return undefined;
  if (!text.startsWith(label + HYPHENS, TAIL.lastIndex)) return undefined;
  const end = TAIL.lastIndex + label.length + HYPHENS.length;
  if (text[end] !== "\n" && LOOSE_END.test(restOfLine(text, end))) return undefined;
  return { lastLine, checksum: match[2] as string, end };
}

function restOfLine(text: string, start: number): string {
  return toText(text.slice(start, start + AFTER_END).split("\n", 1)[0] as string);
}

/** Decodes a last line into `output` at `offset`, and gives the position after its bytes. */
export function parseLastLine(lastLine: string, output: Uint8Array, offset: number): number {
  return lastLine === "" ? offset : offset + platform.decodeBase64(lastLine, output, offset);
}

function isAscii(binary: string): boolean {
  return !/[\x80-\xff]/.test(binary);
}

/** Whether a label has no space but the plain one, and no character that cannot be seen. */
function isVisible(label: string): boolean {
  return !/[^\S ]|[\xad\u200b-\u200f\u2060]/.test(label);
}

/** A label or a header as text: UTF-8 where that is valid, else Latin-1. */
export function toText(binary: string): string {
  return isAscii(binary) ? binary : (binaryAsUtf8(binary) ?? binary);
}
