// The parser, for a block that is all there.
import { platform } from "#platform";
import {
  type Head,
  LINE_BYTES,
  LINE_LENGTH,
  parseHead,
  parseLastLine,
  parseLines,
  parseTail,
  type Tail,
} from "../../core/parse/parser.js";

/** As much of a text as is canonical. Without a tail, the body is as much of it as there was. */
export interface Parsed {
  head: Head | undefined;
  /** Plaintext, which the caller wipes. */
  body: Uint8Array;
  fullLines: number;
  tail: Tail | undefined;
}

const WHOLE_GROUPS = /^(?:[A-Za-z\d+/]{4})*/;
const FULL_LINES = /(?:[A-Za-z\d+/]{76}\n)*/y;

/** Whether the parser would read `text` to its END line. It decodes nothing. */
export function isCanonical(text: string): boolean {
  const head = parseHead(text, 0);
  if (typeof head === "number") return false;
  FULL_LINES.lastIndex = head.text.length;
  return FULL_LINES.test(text) && parseTail(text, FULL_LINES.lastIndex, head) !== undefined;
}

export function parseWhole(text: string): Parsed {
  const head = parseHead(text, 0);
  if (typeof head === "number") return { head: undefined, body: new Uint8Array(0), fullLines: 0, tail: undefined };
  const start = head.text.length;
  const output = platform.allocate((Math.floor((text.length - start) / LINE_LENGTH) + 1) * LINE_BYTES);
  const fullLines = parseLines(text, start, output);
  const rest = start + fullLines * LINE_LENGTH;
  const tail = parseTail(text, rest, head);
  const lastLine = tail?.lastLine ?? WHOLE_GROUPS.exec(text.slice(rest, rest + LINE_LENGTH))?.[0] ?? "";
  return { head, body: output.subarray(0, parseLastLine(lastLine, output, fullLines * LINE_BYTES)), fullLines, tail };
}
