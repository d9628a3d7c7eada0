import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addCompletion } from "./commands/completion.js";
import { addDecode } from "./commands/decode.js";
import { addEncode } from "./commands/encode.js";
import { addInspect } from "./commands/inspect.js";
import { addRepair } from "./commands/repair.js";
import { addVerify } from "./commands/verify.js";
import { report } from "./failure.js";
import { addExamples, addExitStatuses } from "./help.js";
import { print } from "./io/output.js";
import { complain, hasColour, isTerminal, paint, STDERR, STDOUT } from "./terminal.js";

export function createProgram(): Command {
  const program = new Command("armour")
    .summary("write and read checksummed ASCII messages")
    .description(
      "Turns named binary fields into checksummed ASCII text and back, as Perl's Convert::ASCII::Armour does.",
    )
    .version(manifest.version)
    .exitOverride()
    .configureHelp({ styleTitle: (title) => paint("bold", title, STDOUT), subcommandTerm: (command) => command.name() })
    .configureOutput({
      getOutHasColors: () => hasColour(STDOUT),
      getErrHasColors: () => hasColour(STDERR),
      getOutHelpWidth: () => (isTerminal(STDOUT) && process.stdout.columns) || 80,
      writeOut: (text) => void print(text).catch(report),
      outputError(text) {
        const [message = "", suggestion] = text
          .replace(/^error: /, "")
          .trim()
          .split(/\n(?=\(Did you)/);
        complain(message, suggestion?.replace(/^\(D(.*)\)$/, "d$1") ?? "--help shows how to use it");
      },
    });
  addExitStatuses(program);
  addExamples(program, [
    ["armour encode -z key.bin -o key.txt", "armour a file"],
    ["armour decode mail.txt -o key.bin", "get it back, even from a quoted mail"],
    ["armour inspect mail.txt", "see what a message holds"],
  ]);
  for (const add of [addEncode, addDecode, addInspect, addVerify, addRepair, addCompletion]) add(program);
  return program;
}
