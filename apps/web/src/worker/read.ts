import { type Bytes, type ReadEvent, unarmourStream } from "@armour/codec";
import { isText } from "../data/encoding.js";
import type { Field, Finding, Reading, Refused } from "../data/findings.js";
import { MAX_CONTENT_BYTES, MAX_ITEMS } from "../data/limits.js";
import { withoutCopies } from "./copies.js";
import { addMendedTexts } from "./mended-text.js";

/** Every message in `input`, good or bad. It is read as a stream, which gives the label of a bad message too. */
export async function read({ input, mendTypo }: { input: string | Uint8Array; mendTypo: boolean }): Promise<Reading> {
  const options = { mendTypo, maxContentBytes: MAX_CONTENT_BYTES, maxFields: MAX_ITEMS };
  const { findings, cutShort } = await gather(unarmourStream(input, { ...options, keepGoing: true }));
  await addMendedTexts(findings, input, options);
  return { findings: withoutCopies(findings), cutShort };
}

async function gather(events: AsyncIterable<ReadEvent<Bytes>>): Promise<Reading> {
  const findings: Finding[] = [];
  let head: Refused["head"];
  let fields: Omit<Field, "isText">[] = [];
  let items = 0;
  let bytes = 0;
  for await (const event of events) {
    if (items >= MAX_ITEMS || bytes >= MAX_CONTENT_BYTES) return { findings, cutShort: true };
    if (event.type === "unproven-begin") head = event;
    else if (event.type === "unproven-field") fields.push({ name: event.name, size: event.size, pieces: [] });
    else if (event.type === "unproven-data") fields.at(-1)?.pieces.push(event.bytes);
    else {
      if (event.type === "verified") {
        const judged = fields.map((field) => ({ ...field, isText: isText(field.pieces) }));
        findings.push({ ...event, fields: judged, copies: [] });
        for (const { name, size } of fields) bytes += name.length + size;
      } else {
        const { code, message, line } = event.error;
        findings.push({ type: "refused", code, reason: message, line: line ?? head?.line, head });
      }
      items += 1 + (head?.headers.size ?? 0) + fields.length;
      [head, fields] = [undefined, []];
    }
  }
  return { findings, cutShort: false };
}
