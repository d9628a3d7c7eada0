// For a command or flag that does not exist: the one that was probably meant. commander knows only slips of spelling.
import type { Command } from "commander";
import { commandsOf, wordsOf } from "./commands.js";
import { isNamed } from "./flags.js";

/** What other tools, and our own library, call each command or flag. */
const OTHER_NAMES: Record<string, string[]> = {
  encode: ["armour", "armor", "enarmour", "enarmor", "pack", "create", "write"],
  decode: ["unarmour", "unarmor", "dearmour", "dearmor", "unpack", "extract", "read"],
  inspect: ["info", "list", "ls", "show"],
  verify: ["check", "test", "validate"],
  repair: ["fix", "mend", "clean"],
  salvage: ["recover", "rescue"],
  "--object": ["--label", "--type", "--title", "--name", "-l"],
  "--compress": ["--gzip", "--zip", "--zlib", "--deflate"],
  "--force": ["--overwrite", "--yes", "-y"],
  "--output": ["--outfile", "--output-file"],
  "--directory": ["--folder", "--outdir", "--output-dir"],
  "--each": ["--keep-going", "-k", "--all", "--batch", "--follow", "--continue", "--ignore-errors"],
};

/** How other tools are told what to read. */
const INPUT_FLAGS = ["-f", "-i", "--file", "--in", "--input"];

const knownAs = (word: string): string | undefined =>
  Object.keys(OTHER_NAMES).find((name) => OTHER_NAMES[name]?.includes(word));

/** A command of the group's own that starts as `word` does, or else a deeper one: `rsa sign` for `sign`. */
export function hintForCommand(group: Command, word: string): string | undefined {
  const name = knownAs(word.toLowerCase()) ?? word.toLowerCase();
  const alike = commandsOf(group).filter((command) => command.name().startsWith(name));
  const own = alike.filter(({ parent }) => parent === group);
  if (word === "" || alike.length === 0) return undefined;
  return `did you mean ${(own.length > 0 ? own : alike).map(wordsOf).join(" or ")}?`;
}

export function hintForFlag(program: Command, command: Command, flag: string): string | undefined {
  const meant = flagsLike(command, flag).join(" or ");
  const namesInput = INPUT_FLAGS.includes(flag);
  if (meant) return `did you mean ${meant}?${namesInput ? " The FILE to read needs no flag" : ""}`;
  if (namesInput) return "the FILE to read needs no flag";
  const name = knownAs(flag) ?? flag;
  const owners = commandsOf(program).filter((other) => other.options.some((option) => isNamed(option, name)));
  return owners.length > 0 ? `${name} is a flag of ${owners.map(wordsOf).join(", ")}` : undefined;
}

/** The flag's other name, or those that start as it does: `--dir` for `--directory`, and `-j` for `--json`. */
function flagsLike(command: Command, flag: string): string[] {
  const longs = command.options.flatMap(({ long }) => long ?? []);
  const name = knownAs(flag);
  if (name && longs.includes(name)) return [name];
  const start = flag.replace(/^--?/, "--").toLowerCase();
  return longs.filter((long) => long.startsWith(start));
}
