// The lines of armour(1), in roff, from the commands' own definitions. The build runs this; the command does not hold it.
import type { Command, Option } from "commander";
import { commandsOf, isGroup, wordsOf } from "./commands.js";
import { EXIT_STATUSES, examplesOf } from "./help.js";

const FILES = [
  "No FILE, or -, means standard input.",
  "Output appears only when the whole run has succeeded, and a file appears whole or not at all. " +
    "With --each, each good message is written at once, but for -o FILE, which appears at the end. " +
    "A file that exists needs --force, and keeps its owner, group and permissions where the system allows.",
  "The checksum catches accidents, not tampering, and covers neither the label nor the headers. This is not PGP.",
];

const ENVIRONMENT: [name: string, meaning: string][] = [
  ["NO_COLOR", "turns colour off"],
  ["FORCE_COLOR", "turns colour on even without a terminal, or off if it is 0; --color wins over both"],
  ["TMPDIR", "where large piped input and output wait"],
];

/** roff would set these as typographic marks, which a shell does not take when they are pasted. */
const GLYPHS: Record<string, string> = { "\\": "\\e", "-": "\\-", "'": "\\(aq", "~": "\\(ti" };

/** A line that starts with a full stop would be a request. */
const roff = (text: string): string => text.replace(/[\\'~-]/g, (mark) => GLYPHS[mark] ?? mark).replace(/^\./, "\\&.");
const bold = (text: string): string => `\\fB${roff(text)}\\fR`;
const item = (term: string, meaning: string): string[] => [".TP", term, roff(meaning)];

function optionItem(command: Command, option: Option): string[] {
  const [names = "", value] = option.flags.split(/ <([^<>]*)>/);
  const term = value === undefined ? bold(names) : `${bold(names)} \\fI${roff(value)}\\fR`;
  return item(term, command.createHelp().optionDescription(option));
}

function exampleLines(command: Command): string[] {
  const lines = examplesOf(command).flatMap(([line, purpose]) => [roff(`# ${purpose}`), bold(line)]);
  return [".PP", ".EX", ...lines, ".EE"];
}

export function manPage(program: Command): string[] {
  const optionsOf = (command: Command): Option[] => command.createHelp().visibleOptions(command);
  const common = optionsOf(program);
  const section = (command: Command): string[] => [
    `.SS "${wordsOf(command)}"`,
    roff(command.description()),
    ...optionsOf(command)
      .filter(({ flags }) => !common.some((option) => option.flags === flags))
      .flatMap((option) => optionItem(command, option)),
    ...exampleLines(command),
  ];
  return [
    `.TH ARMOUR 1 "" "armour ${program.version()}" "User Commands"`,
    // Neither hyphenated nor stretched, so that a flag is never split.
    ".nh",
    ".ad l",
    ".SH NAME",
    `armour \\- ${roff(program.summary())}`,
    ".SH SYNOPSIS",
    ".nf",
    ...commandsOf(program)
      .filter((command) => !isGroup(command))
      .map((command) => `${bold(`armour ${wordsOf(command)}`)} ${roff(command.usage())}`),
    ".fi",
    ".SH DESCRIPTION",
    roff(program.description()),
    ...FILES.flatMap((paragraph) => [".PP", roff(paragraph)]),
    ".SH COMMANDS",
    ...commandsOf(program).flatMap(section),
    ".SH OPTIONS",
    "Every command takes these.",
    ...common.flatMap((option) => optionItem(program, option)),
    '.SH "EXIT STATUS"',
    ...EXIT_STATUSES.flatMap((meaning, status) => item(bold(String(status)), meaning)),
    ".SH ENVIRONMENT",
    ...ENVIRONMENT.flatMap(([name, meaning]) => item(bold(name), meaning)),
    ".SH EXAMPLES",
    ...exampleLines(program).slice(1),
    '.SH "SEE ALSO"',
    `${bold("Convert::ASCII::Armour")}(3pm), ${bold("Crypt::RSA")}(3pm)`,
  ];
}
