// Turns commander's complaint about a command line into a Failure, with the best hint that can be had.
import type { Command, CommanderError } from "commander";
import { BAD_USAGE, Failure } from "../system/failure.js";
import { hintForCommand, hintForFlag } from "./near-miss.js";
import { suggestCommand } from "./suggest.js";

/** As in "error: unknown command 'decod'\n(Did you mean decode?)". */
const SPELLING = /\n\(Did you (mean .*)\)$/;
/** The word in "unknown option '--label'", and in "unknown option '--label=KEY'". commander gives it in no other way. */
const UNKNOWN_WORD = /^unknown \w+ '([^=]*)(?:=.*)?'$/s;

/** `name` is that of the command, if the line got as far as one. */
export async function usageFailure(
  program: Command,
  name: string | undefined,
  args: string[],
  error: CommanderError,
): Promise<Failure> {
  const [what = "", spelling] = error.message.replace(/^error: /, "").split(SPELLING);
  const word = UNKNOWN_WORD.exec(what)?.[1];
  const hint = word === undefined ? undefined : await hintForUnknown(program, name, args, word);
  return new Failure(BAD_USAGE, what, hint ?? (spelling ? `did you ${spelling}` : "--help shows how to use it"));
}

async function hintForUnknown(
  program: Command,
  name: string | undefined,
  args: string[],
  word: string,
): Promise<string | undefined> {
  const command = program.commands.find((each) => each.name() === name);
  if (command) return hintForFlag(program, command, word);
  const line = await suggestCommand(program, args);
  if (line) return `did you mean: ${line}`;
  return word.startsWith("-") ? hintForFlag(program, program, word) : hintForCommand(program, word);
}
