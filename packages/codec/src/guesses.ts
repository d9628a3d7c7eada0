import type { Repair, RepairKind } from "./message.js";

/**
 * The parts of a message that may differ from what was written. The checksum proves the fields, but covers neither
 * the label nor the headers, so some repairs to those are guesses.
 *
 * @example
 * const text = armour({ object: "NOTE", content: { a: "b" } });
 * guessedParts(unarmour(text.replace("END NOTE", "END MEMO")).repairs); // ["label"]
 */
export function guessedParts(repairs: readonly Repair[]): ("label" | "headers")[] {
  const needed = (wanted: RepairKind): boolean => repairs.some(({ kind }) => kind === wanted);
  if (needed("joined-lines") || needed("headers")) return ["label", "headers"];
  return needed("end-label") ? ["label"] : [];
}
