// The line above the cards.
import type { Finding, Wreck } from "../data/findings.js";
import { verdictOf } from "./card.js";

/** False for the reader's word that the whole text holds no message. */
export function isMessage(finding: Finding): boolean {
  return finding.type === "verified" || finding.code !== "NO_MESSAGE";
}

/** `1 message, intact` or `3 messages: 2 mended, 1 refused`. */
export function summaryOf(findings: Finding[]): string {
  const verdicts = findings.filter(isMessage).map(verdictOf);
  if (verdicts.length === 0) return "No message";
  if (verdicts.length === 1) return `1 message, ${verdicts[0]}`;
  const counts = [...new Set(verdicts)].map((kind) => `${verdicts.filter((each) => each === kind).length} ${kind}`);
  return `${verdicts.length} messages: ${counts.join(", ")}`;
}

/** `1 message, refused; 1 set of fields recovered`. A wreck is not counted as a message, since it may be that one. */
export function summaryWith(wrecks: Wreck[], verdict: "recoverable" | "recovered", findings: Finding[]): string {
  const fields = `${wrecks.length} ${wrecks.length === 1 ? "set" : "sets"} of fields ${verdict}`;
  return findings.some(isMessage) ? `${summaryOf(findings)}; ${fields}` : fields;
}
