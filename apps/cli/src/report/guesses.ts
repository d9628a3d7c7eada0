// The checksum proves a body. It covers neither the label nor the headers, so repairs to those are guesses.
import type { ReadEvent, Repair } from "@armour/codec";
import { place } from "../system/failure.js";
import { say } from "../system/terminal.js";

export type Verified = Extract<ReadEvent, { type: "verified" }>;

/** The repair that leaves the whole head in doubt, if any. */
export function guessAtHead(repairs: Repair[]): Repair | undefined {
  return repairs.find(({ kind }) => kind === "joined-lines") ?? repairs.find(({ kind }) => kind === "headers");
}

const guessAtLabel = (repairs: Repair[]): Repair | undefined => repairs.find(({ kind }) => kind === "end-label");

/** The parts of a message that may differ from what was written. */
export function guessedParts(repairs: Repair[]): ("label" | "headers")[] {
  if (guessAtHead(repairs)) return ["label", "headers"];
  return guessAtLabel(repairs) ? ["label"] : [];
}

/** The same in words, or undefined if all is certain. */
export function describeGuess(repairs: Repair[]): string | undefined {
  const parts = guessedParts(repairs);
  return parts.length > 0 ? `guessed the ${parts.join(" and ")}, which may not be as written` : undefined;
}

export function warnOfGuesses(file: string, repairs: Repair[]): void {
  const [head, label] = [guessAtHead(repairs), guessAtLabel(repairs)];
  if (head) {
    const cause = head.kind === "joined-lines" ? "the lines were joined; " : "";
    say(`${place(file, head.line)}: ${cause}${describeGuess(repairs)}`);
  }
  if (label) say(`${place(file, label.line)}: the END label differs; guessed that the BEGIN line has the right one`);
}

/** The user may want to correct the original. */
export function warnOfTypo(file: string, repairs: Repair[]): void {
  const typo = repairs.find(({ kind }) => kind === "typo");
  if (typo) say(`${place(file, typo.line)}: mended a typo in this line; the checksum now matches`);
}
