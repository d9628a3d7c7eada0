import type { Finding, Proven } from "../data/findings.js";

/**
 * Leaves one of each message's copies, as in a mail's two parts or a quoted reply: the one that is most to be trusted.
 * Copies agree in all that is shown of them. A guess that differs may be the right one, so it is shown too.
 */
export function withoutCopies(findings: Finding[]): Finding[] {
  const proven = findings.filter((finding) => finding.type === "verified");
  const originals = new Map<string, Proven>();
  const copies = new Set<Finding>();
  for (const message of proven.sort(byTrust)) {
    const { checksum, compress, object, headers, line, repairs } = message;
    const key = JSON.stringify([checksum, compress, object, [...headers].sort()]);
    const original = originals.get(key);
    if (original) {
      original.copies.push({ line, repairs });
      copies.add(message);
    } else originals.set(key, message);
  }
  return findings.filter((finding) => !copies.has(finding));
}

function byTrust(one: Proven, other: Proven): number {
  return one.guessed.length - other.guessed.length || one.repairs.length - other.repairs.length;
}
