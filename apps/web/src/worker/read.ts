import { type Bytes, type ErrorCode, type ReadEvent, unarmourStream } from "@armour/codec";
import { MAX_CONTENT_BYTES, MAX_ITEMS } from "../limits.js";
import { addMendedTexts } from "./mended-text.js";

type EventOf<Type> = Extract<ReadEvent, { type: Type }>;

export interface Field {
  name: string;
  size: number;
  pieces: Bytes[];
}

export interface Proven extends EventOf<"verified"> {
  fields: Field[];
  /** For a message with repairs, unless Perl cannot read its label. */
  mendedText?: string;
}

/** It has no fields: what is unproven never leaves the worker. */
export interface Refused {
  type: "refused";
  code: ErrorCode;
  reason: string;
  line: number | undefined;
  /** Missing if the message was refused before its body. */
  head: EventOf<"unproven-begin"> | undefined;
}

export type Finding = Proven | Refused;

export interface Reading {
  findings: Finding[];
  /** Whether there are more messages, which would pass the page's limits. */
  cutShort: boolean;
}

/** Every message in `input`, good or bad. It is read as a stream, which gives the label of a bad message too. */
export async function read({ input, mendTypo }: { input: string | Uint8Array; mendTypo: boolean }): Promise<Reading> {
  const options = { mendTypo, maxContentBytes: MAX_CONTENT_BYTES, maxFields: MAX_ITEMS };
  const reading = await gather(unarmourStream(input, { ...options, keepGoing: true }));
  await addMendedTexts(reading.findings, input, options);
  return reading;
}

async function gather(events: AsyncIterable<ReadEvent<Bytes>>): Promise<Reading> {
  const findings: Finding[] = [];
  let head: Refused["head"];
  let fields: Field[] = [];
  let items = 0;
  let bytes = 0;
  for await (const event of events) {
    if (items >= MAX_ITEMS || bytes >= MAX_CONTENT_BYTES) return { findings, cutShort: true };
    if (event.type === "unproven-begin") head = event;
    else if (event.type === "unproven-field") fields.push({ name: event.name, size: event.size, pieces: [] });
    else if (event.type === "unproven-data") fields.at(-1)?.pieces.push(event.bytes);
    else {
      if (event.type === "verified") {
        findings.push({ ...event, fields });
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
