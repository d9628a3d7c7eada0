import { type Bytes, type ReadOptions, repairStream } from "@armour/codec";
import { rsaKindOf } from "../data/crypt-rsa.js";
import type { Finding, Proven } from "../data/findings.js";

/** Gives each message whose card offers it its canonical text, unless it has a label that Perl cannot read. */
export async function addMendedTexts(
  findings: Finding[],
  input: string | Uint8Array,
  options: ReadOptions,
): Promise<void> {
  const last = findings.findLastIndex(offersText);
  if (last < 0) return;
  let index = 0;
  let body: Bytes[] = [];
  for await (const event of repairStream(input, { ...options, keepGoing: true })) {
    if (event.type === "unproven-body") {
      body.push(event.text);
      continue;
    }
    const finding = findings[index++];
    if (event.type === "verified" && offersText(finding)) finding.mendedText = [event.opening, ...body, event.closing];
    if (index > last) return;
    body = [];
  }
}

function offersText(finding: Finding | undefined): finding is Proven {
  if (finding?.type !== "verified") return false;
  return finding.repairs.length > 0 || rsaKindOf(finding.fields, finding) !== undefined;
}
