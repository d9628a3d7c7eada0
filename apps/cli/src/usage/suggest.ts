// For a command line that names no command, such as `armour mail.txt`: the whole line that was probably meant.
import { statSync } from "node:fs";
import { unarmourStream } from "@armour/codec";
import type { Command } from "commander";
import { Input } from "../input/input.js";
import { shellWord } from "../system/terminal.js";
import { isNamed } from "./flags.js";

/** How base64 and gpg are told which way to go. */
const DECODE_FLAGS = ["-d", "-D", "--decode", "--decrypt", "--dearmor"];
const ENCODE_FLAGS = ["-e", "-a", "--encode", "--armor", "--enarmor"];

/** Past this much of a file, a hint is not worth the wait. */
const SEARCHED_BYTES = 64 * 1024 * 1024;

export async function suggestCommand(program: Command, args: string[]): Promise<string | undefined> {
  const options = program.commands.flatMap((command) => command.options);
  const takesValue = (word = ""): boolean => options.some((option) => option.required && isNamed(option, word));
  const line = (name: string, words: string[]): string => ["armour", name, ...words].map(shellWord).join(" ");

  // -d is also decode's own flag, but then a folder follows it.
  const isDirection = (word: string, next = "-"): boolean =>
    word === "-d" ? next.startsWith("-") || isFile(next) : [...DECODE_FLAGS, ...ENCODE_FLAGS].includes(word);
  const direction = args.find((word, index) => isDirection(word, args[index + 1]));
  const words = args.filter((word, index) => !isDirection(word, args[index + 1]));
  const flags = words.filter((word, index) => /^-./.test(word) && !takesValue(words[index - 1]));
  const operands = words.filter((word, index) => !word.startsWith("-") && !takesValue(words[index - 1]));
  const takesFlags = (name: string): boolean => {
    const known = program.commands.find((command) => command.name() === name)?.options ?? [];
    return flags.every((flag) => known.some((option) => isNamed(option, flag.replace(/=.*/s, ""))));
  };

  const named = operands.find((word) => program.commands.some((command) => command.name() === word));
  if (named) return takesFlags(named) ? line(named, words.toSpliced(words.indexOf(named), 1)) : undefined;
  if (!operands.every(isFile)) return undefined;
  const [file] = operands;
  if (file === undefined && direction === undefined) {
    const fitting = flags.length > 0 ? ["encode", "decode"].filter(takesFlags) : [];
    return fitting.length === 1 ? line(fitting.join(), words) : undefined;
  }
  const reads = file === undefined ? DECODE_FLAGS.includes(direction ?? "") : await holdsMessage(file);
  const likely = reads ? [operands.length > 1 ? "inspect" : "decode", "verify", "decode", "encode"] : ["encode"];
  const fitting = likely.find(takesFlags);
  return fitting ? line(fitting, words) : line(likely[0] as string, operands);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A damaged message counts: it is `decode` that can say what is wrong with it. */
async function holdsMessage(path: string): Promise<boolean> {
  const input = new Input(path);
  async function* start(): AsyncGenerator<Uint8Array> {
    for await (const piece of input.pieces()) {
      if (input.bytesRead > SEARCHED_BYTES) return;
      yield piece;
    }
  }
  for await (const event of unarmourStream(start(), { keepGoing: true })) {
    return event.type !== "refused" || event.error.code !== "NO_MESSAGE";
  }
  return false;
}
