import type { Repair, RepairKind } from "../core/message.js";

/**
 * The parts of a message that may differ from what was written. The checksum proves the fields, but covers neither
 * the label nor the headers, so some repairs to those are guesses.
 *
 * @example
 * const text = armour({ object: "NOTE", content: { a: "b" } });
 * guessedParts(unarmour(text.replace("END NOTE", "END MEMO")).repairs); // ["label"]
 */
export function guessedParts(repairs: readonly Repair[]): ("label" | "headers")[] {
  if (repairs.some(({ kind }) => rebuildsHeaders(kind))) return ["label", "headers"];
  return repairs.some(({ kind }) => kind === "end-label") ? ["label"] : [];
}

/** These kinds make headers anew from what is left of them, and so tell of a guess by themselves. */
export function rebuildsHeaders(kind: RepairKind): boolean {
  return kind === "headers" || kind === "joined-lines";
}
