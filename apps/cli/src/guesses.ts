// The checksum proves a body. It covers neither the label nor the headers, so repairs to those are guesses.
import type { ReadEvent, Repair } from "@armour/codec";
import { place } from "./failure.js";
import { quote, say } from "./terminal.js";

export type Verified = Extract<ReadEvent, { type: "verified" }>;

export function guessAtHeaders({ repairs }: Verified): Repair | undefined {
  return repairs.find(({ kind }) => kind === "joined-lines") ?? repairs.find(({ kind }) => kind === "headers");
}

/** Says what was guessed, and where a typo was: the user may want to correct the original. */
export function warnOfGuesses(file: string, message: Verified): void {
  const headers = guessAtHeaders(message);
  for (const repair of message.repairs) {
    const where = place(file, repair.line);
    if (repair === headers) {
      const cause = repair.kind === "joined-lines" ? "the lines were joined" : "the headers were out of shape";
      const guess = message.headers.size > 0 ? "guessed where each header starts" : "guessed that there are no headers";
      say(`${where}: ${cause}; ${guess}`);
    } else if (repair.kind === "end-label") {
      say(`${where}: the END label differs; took ${quote(message.object)} from the BEGIN line`);
    } else if (repair.kind === "typo") say(`${where}: mended a typo in this line; the checksum now matches`);
  }
}
