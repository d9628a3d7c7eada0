// Salvage tells only where a checksum stands. These find the refusal, if any, that was about the same message.
import type { Finding } from "./findings.js";
import { LINE_END } from "./line-ends.js";

/** Where a finding starts, and which checksum from there on may be its own. */
export interface Claim {
  line: number;
  /** One `near` is on that line or the next. One `inside` comes before an END word, and before the next finding. */
  checksum: "none" | "near" | "inside" | "any";
}

export function claimOf(finding: Finding): Claim {
  if (finding.type === "verified") return { line: finding.line, checksum: "none" };
  if (finding.code === "NO_MESSAGE") return { line: 1, checksum: "any" };
  const line = (finding.head ?? finding.place)?.line ?? 1;
  // The reader names the checksum's line, or else the END line under it.
  if (finding.reason === "lost-begin-line") return { line: line - 1, checksum: "near" };
  return { line, checksum: "inside" };
}

/** For each checksum in turn, by its line, the index of the claim that takes it. A claim takes one at most. */
export function claimants(checksumLines: number[], claims: Claim[], text: string): (number | undefined)[] {
  const lines = text.split(LINE_END);
  const takes = (index: number, checksumLine: number): boolean => {
    const { line, checksum } = claims[index] as Claim;
    if (checksum === "near") return checksumLine <= line + 1;
    if (checksum !== "inside") return checksum === "any";
    const nextStart = claims[index + 1]?.line ?? checksumLine;
    return checksumLine <= nextStart && !hasEnded(lines.slice(line - 1, checksumLine - 1).join(""));
  };
  let next = 0;
  return checksumLines.map((checksumLine) => {
    while ((claims[next]?.line ?? Infinity) <= checksumLine) {
      const index = next++;
      if (takes(index, checksumLine)) return index;
    }
    return undefined;
  });
}

/** An END word before the BEGIN word is that of an earlier message on the same line. */
function hasEnded(text: string): boolean {
  return text.lastIndexOf("END ") > text.lastIndexOf("BEGIN ");
}
