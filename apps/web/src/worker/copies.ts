import { type Finding, isGuess, type Proven } from "../data/findings.js";

/**
 * Leaves one of each message's copies, as in a mail's two parts or a quoted reply: the one that is most to be trusted.
 * A head that is a guess cannot tell two messages apart.
 */
export function withoutCopies(findings: Finding[]): Finding[] {
  const proven = findings.filter((finding) => finding.type === "verified");
  const originals = new Map<string, Proven>();
  const copies = new Set<Finding>();
  for (const message of proven.sort(byTrust)) {
    const { checksum, compress, object, headers } = message;
    const body = JSON.stringify([checksum, compress, object]);
    const whole = body + JSON.stringify([...headers].sort());
    const original = originals.get(isGuess(message) ? body : whole);
    if (original) {
      original.copies.push(message.line);
      copies.add(message);
    } else {
      originals.set(whole, message);
      if (!originals.has(body)) originals.set(body, message);
    }
  }
  return findings.filter((finding) => !copies.has(finding));
}

function byTrust(one: Proven, other: Proven): number {
  return Number(isGuess(one)) - Number(isGuess(other)) || one.repairs.length - other.repairs.length;
}
