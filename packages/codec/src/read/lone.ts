// The shortcut for the commonest call: a short text that is one canonical message and nothing else. It runs the same
// parser and checks as the reader does, without the cursor and the steps, which cost more than all the rest.
import { wipe } from "@armour/errorhandler";
import { FieldCollector } from "@armour/serializer";
import { platform } from "#platform";
import { isBytes } from "../bytes.js";
import { ContentReader } from "../deliver/content.js";
import { withJson } from "../json.js";
import type { Message, Settings } from "../message.js";
import { type Head, headerBytes } from "../parse/parser.js";
import { parseWhole } from "../parse/whole.js";
import { borrowScratch, returnScratch } from "../scratch.js";

/** Past this, the reader's own cost no longer shows. */
const LONGEST = 16 * 1024;

/** Undefined for any other input, and for a bad message, whose fault is the reader's to name. */
export function readLone(input: unknown, settings: Settings): Message | undefined {
  const text = shortText(input);
  const scratch = borrowScratch();
  try {
    const { head, body, tail } = parseWhole(text, scratch);
    // A NUL may be a sign of UTF-16.
    if (!head || !tail || tail.end < text.length - 1 || text.includes("\0")) return undefined;
    return headerBytes(head) > settings.maxHeaderBytes ? undefined : messageOf(head, body, tail.checksum, settings);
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
