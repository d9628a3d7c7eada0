// How repairs are told to the user. The checksum covers neither the label nor the headers, so some are guesses.
import { guessedParts, type Repair } from "@armour/codec";
import { place } from "../system/failure.js";
import { say } from "../system/terminal.js";

/** As in "line 4", or "lines 4, 7" for typos in several. */
export function linesOf({ line, lines }: Repair): string {
  return lines ? `lines ${lines.join(", ")}` : `line ${line}`;
}

export function describeRepairs(repairs: Repair[]): string[] {
  return repairs.map((repair) => `${repair.kind} (${linesOf(repair)})`);
}

/** Undefined if all is certain. */
export function describeGuess(repairs: Repair[]): string | undefined {
  const parts = guessedParts(repairs);
  return parts.length > 0 ? `guessed the ${parts.join(" and ")}, which may not be as written` : undefined;
}

export function warnOfGuesses(file: string, repairs: Repair[]): void {
  const atHead = repairs.filter((repair) => guessedParts([repair]).includes("headers"));
  const joined = atHead.find(({ kind }) => kind === "joined-lines");
  const head = joined ?? atHead[0];
  if (head) say(`${place(file, head.line)}: ${joined ? "the lines were joined; " : ""}${describeGuess(atHead)}`);
  const label = repairs.find(({ kind }) => kind === "end-label");
  if (label) say(`${place(file, label.line)}: the END label differs; guessed that the BEGIN line has the right one`);
}

/** The user may want to correct the original. */
export function warnOfTypo(file: string, repairs: Repair[]): void {
  const typo = repairs.find(({ kind }) => kind === "typo");
  if (!typo) return;
  const what = typo.lines ? `typos in ${linesOf(typo)}` : "a typo in this line";
  say(`${place(file, typo.line)}: mended ${what}; the checksum now matches`);
}
