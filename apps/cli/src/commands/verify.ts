import type { Command } from "commander";
import { forEachInput, type Input } from "../input/input.js";
import { toJson } from "../json/write.js";
import { printAndGoOn } from "../output/output.js";
import { type Summary, survey, verdictOf } from "../read/survey.js";
import { refusalSentence } from "../report/refusal.js";
import { describeGuess, linesOf } from "../report/repairs.js";
import { place } from "../system/failure.js";
import { paint, STDOUT, visible } from "../system/terminal.js";
import { addReadFlags, type ReadFlags } from "../usage/flags.js";
import { addExamples } from "../usage/help.js";

interface Flags extends ReadFlags {
  json?: boolean;
  quiet?: boolean;
}

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .summary("check every message, and write none of its content")
    .description("Prints a line for each message, and goes on after a bad one.")
    .argument("[FILE...]")
    .option("--json", "print the lines as JSON")
    .option("-q, --quiet", "print nothing: the exit status tells");
  addReadFlags(command).action((files: string[], flags: Flags) => forEachInput(files, (input) => verify(input, flags)));
  addExamples(command, [
    ["armour verify *.txt", "a line for each message"],
    ["armour verify -q --strict key.txt && echo good", "for scripts"],
  ]);
}

async function verify(input: Input, flags: Flags): Promise<void> {
  for await (const summary of survey(input, flags, 0)) {
    if (!flags.quiet) printAndGoOn(`${flags.json ? toJson(verdictOf(input, summary)) : describe(input, summary)}\n`);
  }
}

function describe(input: Input, { line, object = "", repairs, error }: Summary): string {
  const where = visible(place(input.name, error?.line ?? line));
  if (error) return `${where}: ${paint("red", "FAILED", STDOUT)}: ${visible(refusalSentence(input, error))}`;
  const kinds = repairs.map((repair) => (repair.kind === "typo" ? `typo in ${linesOf(repair)}` : repair.kind));
  const mended = kinds.length > 0 ? ` (repaired: ${kinds.join(", ")})` : "";
  const guess = describeGuess(repairs);
  const doubt = guess ? `; ${paint("yellow", guess, STDOUT)}` : "";
  return `${where}: ${paint("green", "OK", STDOUT)}: ${visible(object)}${mended}${doubt}`;
}
