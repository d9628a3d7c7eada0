// The shortcut for the commonest call: a short text that is one canonical message and nothing else. It runs the same
// parser and checks as the reader does, without the cursor and the steps, which cost more than all the rest.
import { wipe } from "@armour/errorhandler";
import { FieldCollector } from "@armour/serializer";
import { platform } from "#platform";
import { isBytes } from "../bytes.js";
import { withJson } from "../json.js";
import type { Message } from "../message.js";
import {
  type Head,
  headerBytes,
  LINE_BYTES,
  LINE_LENGTH,
  parseHead,
  parseLastLine,
  parseLines,
  parseTail,
} from "../parse/parser.js";
import { borrowScratch, returnScratch } from "../scratch.js";
import { ContentReader } from "./content.js";
import type { Settings } from "./options.js";

/** Past this, the reader's own cost no longer shows. */
const LONGEST = 16 * 1024;

/** Undefined for any other input, and for a bad message, whose fault is the reader's to name. */
export function readLone(input: unknown, settings: Settings): Message | undefined {
  const text = shortText(input);
  const head = parseHead(text, 0);
  // A NUL may be a sign of UTF-16.
  if (typeof head === "number" || headerBytes(head) > settings.maxHeaderBytes || text.includes("\0")) return undefined;
  const scratch = borrowScratch();
  try {
    const count = parseLines(text, head.text.length, scratch);
    const tail = parseTail(text, head.text.length + count * LINE_LENGTH, head);
    if (!tail || tail.end < text.length - 1) return undefined;
    const body = scratch.subarray(0, parseLastLine(tail.lastLine, scratch, count * LINE_BYTES));
    return messageOf(head, body, tail.checksum, settings);
  } finally {
    returnScratch(scratch, text.length);
  }
}

function shortText(input: unknown): string {
  if (typeof input === "string") return input.length <= LONGEST ? platform.textToBinary(input) : "";
  return isBytes(input) && input.length <= LONGEST ? platform.toBinary(input) : "";
}

function messageOf(head: Head, body: Uint8Array, checksum: string, settings: Settings): Message | undefined {
  const { object, compress, headers } = head;
  const collector = new FieldCollector(LONGEST);
  const content = new ContentReader(compress, collector, settings);
  let proven = false;
  try {
    content.push(body, true);
    if (content.checksum.digest() !== checksum) return undefined;
    while (content.step());
    proven = content.verdict() === undefined;
    return proven ? withJson({ object, compress, headers, content: collector.fields, repairs: [] }) : undefined;
  } finally {
    content.release();
    if (!proven) wipe(collector.fields);
  }
}
