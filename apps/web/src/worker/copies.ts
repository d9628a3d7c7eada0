import type { Finding, Proven } from "../data/findings.js";

/**
 * Leaves one of each message's copies, as in a mail's two parts or a quoted reply: the one that is most to be trusted.
 * It is the codec's rule for `mergeCopies`. A guess that differs may be the right one, so those headers are kept.
 */
export function withoutCopies(findings: Finding[]): Finding[] {
  const proven = findings.filter((finding) => finding.type === "verified");
  const originals = new Map<string, Proven>();
  const copies = new Set<Finding>();
  for (const message of proven.sort(byTrust)) {
    const { checksum, compress, object, headers, line, repairs } = message;
    const body = JSON.stringify([checksum, compress, object]);
    const whole = body + JSON.stringify([...headers].sort());
    const same = originals.get(whole);
    const original = same ?? (message.guessed.includes("headers") ? originals.get(body) : undefined);
    if (original) {
      original.copies.push({ line, repairs, otherHeaders: same ? undefined : headers });
      copies.add(message);
    } else originals.set(whole, message).set(body, originals.get(body) ?? message);
  }
  return findings.filter((finding) => !copies.has(finding));
}

function byTrust(one: Proven, other: Proven): number {
  return one.guessed.length - other.guessed.length || one.repairs.length - other.repairs.length;
}
