import { Command, CommanderError, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addCompletion } from "./commands/completion.js";
import { addDecode } from "./commands/decode.js";
import { addEncode } from "./commands/encode.js";
import { addInspect } from "./commands/inspect.js";
import { addRepair } from "./commands/repair.js";
import { addRsa } from "./commands/rsa.js";
import { addSalvage } from "./commands/salvage.js";
import { addVerify } from "./commands/verify.js";
import { print } from "./output/output.js";
import { BAD_USAGE, raiseStatus } from "./system/failure.js";
import { COLOUR_CHOICES, chooseColour, hasColour, isTerminal, paint, STDERR, STDOUT } from "./system/terminal.js";
import { commandsOf, isGroup, wordsOf } from "./usage/commands.js";
import { usageFailure } from "./usage/complaint.js";
import { addExamples, addExitStatuses } from "./usage/help.js";

const COMMANDS = new Map([
  ["encode", addEncode],
  ["decode", addDecode],
  ["inspect", addInspect],
  ["verify", addVerify],
  ["repair", addRepair],
  ["salvage", addSalvage],
  ["rsa", addRsa],
]);

/** If `first`, the first argument, names a command that needs no other, the rest are left out to start sooner. */
export function createProgram(first = ""): Command {
  const program = new Command("armour")
    .summary("write and read checksummed ASCII messages")
    .description(
      "Turns named binary fields into checksummed ASCII text and back, as Perl's Convert::ASCII::Armour does.",
    )
    // Otherwise the program would look for its own flags all along the line, and find -V in `-o -Vout`.
    .enablePositionalOptions()
    .exitOverride()
    .configureHelp({ styleTitle: (title) => paint("bold", title, STDOUT), subcommandTerm: (command) => command.name() })
    .configureOutput({
      getOutHasColors: () => hasColour(STDOUT),
      getErrHasColors: () => hasColour(STDERR),
      getOutHelpWidth: () => (isTerminal(STDOUT) && process.stdout.columns) || 80,
      writeOut: print,
      // `run` reports it, with a hint.
      outputError() {},
    });
  addExitStatuses(program);
  addExamples(program, [
    ["armour encode -z key.bin -o key.txt", "armour a file"],
    ["armour decode mail.txt -o key.bin", "get it back, even from a quoted mail"],
    ["armour inspect mail.txt", "see what a message holds"],
    ["armour rsa decrypt -k key mail.txt", "open a message of Crypt::RSA"],
  ]);
  const only = COMMANDS.get(first);
  for (const add of only ? [only] : [...COMMANDS.values(), addCompletion]) add(program);
  for (const command of [program, ...commandsOf(program)]) addCommonFlags(command);
  return program;
}

function addCommonFlags(command: Command): void {
  command
    .addOption(new Option("--color <WHEN>", "when to use colour").choices(COLOUR_CHOICES))
    .option("--no-color", "the same as --color never")
    .on("option:color", chooseColour)
    .on("option:no-color", () => chooseColour("never"))
    .version(manifest.version);
}

export async function run(args: string[]): Promise<void> {
  const program = createProgram(args[0]);
  let name: string | undefined;
  for (const group of [program, ...program.commands.filter(isGroup)]) {
    group.hook("preSubcommand", (_, command) => {
      name = wordsOf(command);
    });
  }
  const line = withHelpInPlace(program, args);
  try {
    await program.parseAsync(line, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return;
    // With no arguments, commander has shown the help.
    if (error.code === "commander.help") return raiseStatus(BAD_USAGE);
    throw await usageFailure(createProgram(), name, line, error);
  }
}

/**
 * commander would answer `help decod` with the general help, and no word of what is wrong. It would answer
 * `help rsa sign` with the help of `rsa`.
 */
function withHelpInPlace(program: Command, args: string[]): string[] {
  const [first, topic, ...rest] = args;
  if (first !== "help" || topic === undefined || topic === "help" || topic.startsWith("-")) return args;
  const command = program.commands.find((each) => each.name() === topic);
  if (!command) return [topic];
  return isGroup(command) ? [topic, ...withHelpInPlace(command, [first, ...rest])] : args;
}
