// Turns commander's complaint about a command line into a Failure, with the best hint that can be had.
import type { Command, CommanderError } from "commander";
import { BAD_USAGE, Failure } from "../system/failure.js";
import { commandsOf, isGroup, wordsOf } from "./commands.js";
import { hintForCommand, hintForFlag } from "./near-miss.js";
import { suggestCommand } from "./suggest.js";

/** As in "error: unknown command 'decod'\n(Did you mean decode?)". */
const SPELLING = /\n\(Did you (mean .*)\)$/;
/** The word in "unknown option '--label'", and in "unknown option '--label=KEY'". commander gives it in no other way. */
const UNKNOWN_WORD = /^unknown \w+ '([^=]*)(?:=.*)?'$/s;

/** As in `--passphrase`, and `-psecret`. */
const PASSWORD_FLAG = /^(?:--pass|-p)/i;

/** `name` is that of the command, if the line got as far as one. */
export async function usageFailure(
  program: Command,
  name: string | undefined,
  args: string[],
  error: CommanderError,
): Promise<Failure> {
  const [what = "", spelling] = error.message.replace(/^error: /, "").split(SPELLING);
  const word = UNKNOWN_WORD.exec(what)?.[1];
  if (name?.startsWith("rsa") && PASSWORD_FLAG.test(word ?? "")) {
    // commander's sentence would show the password.
    const hint = "it is asked for on the terminal; or give --password-file FILE or --password-env NAME";
    return new Failure(BAD_USAGE, "a password is never an argument, which others can see", hint);
  }
  const hint = word === undefined ? undefined : await hintForUnknown(program, name, args, word);
  return new Failure(BAD_USAGE, what, hint ?? (spelling ? `did you ${spelling}` : "--help shows how to use it"));
}

async function hintForUnknown(
  program: Command,
  name: string | undefined,
  args: string[],
  word: string,
): Promise<string | undefined> {
  const command = commandsOf(program).find((each) => wordsOf(each) === name);
  if (command && isGroup(command) && !word.startsWith("-")) return hintForCommand(command, word);
  if (command) return hintForFlag(program, command, word);
  const line = await suggestCommand(program, args);
  if (line) return `did you mean: ${line}`;
  return word.startsWith("-") ? hintForFlag(program, program, word) : hintForCommand(program, word);
}
