import type { Command } from "commander";
import { forEachInput, type Input } from "../input/input.js";
import { toJson } from "../json/write.js";
import { printAndGoOn } from "../output/output.js";
import { type Summary, survey, verdictOf } from "../read/survey.js";
import { looksSigned } from "../report/crypt-rsa.js";
import { refusalSentence } from "../report/refusal.js";
import { describeGuess, linesOf } from "../report/repairs.js";
import { place } from "../system/failure.js";
import { paint, STDOUT, say, visible } from "../system/terminal.js";
import { addReadFlags, type ReadFlags } from "../usage/flags.js";
import { addExamples } from "../usage/help.js";

interface Flags extends ReadFlags {
  json?: boolean;
  quiet?: boolean;
}

/** Enough to tell whether a message has only one. */
const FIELDS_SEEN = 2;
const NO_SIGNATURE_CHECK =
  "only the checksum was checked, which a forgery passes too; armour rsa verify checks the signature";

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .summary("check every message, and write none of its content")
    .description("Prints a line for each message, and goes on after a bad one. It checks checksums, not signatures.")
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
  for await (const summary of survey(input, flags, FIELDS_SEEN)) {
    if (flags.quiet) continue;
    printAndGoOn(`${flags.json ? toJson(verdictOf(input, summary)) : describe(input, summary)}\n`);
    if (flags.json && !summary.error && looksSigned(summary))
      say(`${place(input.name, summary.line)}: ${NO_SIGNATURE_CHECK}`);
  }
}

function describe(input: Input, summary: Summary): string {
  const { line, object = "", repairs, error } = summary;
  const where = visible(place(input.name, error?.line ?? line));
  if (error) return `${where}: ${paint("red", "FAILED", STDOUT)}: ${visible(refusalSentence(input, error))}`;
  const kinds = repairs.map((repair) => (repair.kind === "typo" ? `typo in ${linesOf(repair)}` : repair.kind));
  const mended = kinds.length > 0 ? ` (repaired: ${kinds.join(", ")})` : "";
  const warnings = [describeGuess(repairs), looksSigned(summary) && NO_SIGNATURE_CHECK];
  const doubts = warnings.map((warning) => (warning ? `; ${paint("yellow", warning, STDOUT)}` : "")).join("");
  return `${where}: ${paint("green", "OK", STDOUT)}: ${visible(object)}${mended}${doubts}`;
}
