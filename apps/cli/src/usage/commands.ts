// The commands as a tree: `armour rsa` has commands of its own.
import type { Command } from "commander";

/** Every command below `parent`, each before its own. */
export const commandsOf = (parent: Command): Command[] =>
  parent.commands.flatMap((command) => [command, ...commandsOf(command)]);

export const isGroup = (command: Command): boolean => command.commands.length > 0;

/** As it is typed after `armour`: `decode`, or `rsa decrypt`. */
export const wordsOf = (command: Command): string =>
  command.parent?.parent ? `${wordsOf(command.parent)} ${command.name()}` : command.name();
