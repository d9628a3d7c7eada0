// What --help and the man page both say, beyond the flags.
import type { Command } from "commander";
import { paint, STDOUT } from "../system/terminal.js";

type Example = [line: string, purpose: string];

export const EXIT_STATUSES = [
  "done",
  "a message is bad, absent or unsafe to extract, or its signature is false",
  "wrong usage, a bad key, or a file that cannot be read or written",
];

const examples = new Map<Command, Example[]>();

/** Opens the command's help with examples. */
export function addExamples(command: Command, rows: Example[]): void {
  examples.set(command, rows);
  command.addHelpText("before", () => {
    const width = Math.max(...rows.map(([line]) => line.length));
    const lines = rows.map(([line, purpose]) => `  ${line.padEnd(width)}  ${paint("dim", `# ${purpose}`, STDOUT)}\n`);
    return `${paint("bold", "Examples:", STDOUT)}\n${lines.join("")}`;
  });
}

export function examplesOf(command: Command): Example[] {
  return examples.get(command) ?? [];
}

export function addExitStatuses(program: Command): void {
  program.addHelpText("after", () => {
    const rows = EXIT_STATUSES.map((meaning, status) => `\n  ${status}  ${meaning}`);
    return `\n${paint("bold", "Exit status:", STDOUT)}${rows.join("")}`;
  });
}
