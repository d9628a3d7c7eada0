import { type Bytes, type ReadOptions, repairStream } from "@armour/codec";
import type { Finding } from "../data/findings.js";

/** Gives each message with repairs its canonical text, unless it has a label that Perl cannot read. */
export async function addMendedTexts(
  findings: Finding[],
  input: string | Uint8Array,
  options: ReadOptions,
): Promise<void> {
  const last = findings.findLastIndex((finding) => finding.type === "verified" && finding.repairs.length > 0);
  if (last < 0) return;
  let index = 0;
  let body: Bytes[] = [];
  for await (const event of repairStream(input, { ...options, keepGoing: true })) {
    if (event.type === "unproven-body") {
      body.push(event.text);
      continue;
    }
    const finding = findings[index++];
    if (event.type === "verified" && finding?.type === "verified" && finding.repairs.length > 0) {
      finding.mendedText = [event.opening, ...body, event.closing];
    }
    if (index > last) return;
    body = [];
  }
}
