import { Argument, type Command, type Option } from "commander";
import { print } from "../output/output.js";
import { shellWord } from "../system/terminal.js";
import { commandsOf, isGroup, wordsOf } from "../usage/commands.js";
import { addExamples } from "../usage/help.js";

// Each script is made from the commands' own definitions, so it cannot fall behind them.
const SCRIPTS = { bash, zsh, fish };
const SHELLS = Object.keys(SCRIPTS);

export function addCompletion(program: Command): void {
  const command = program
    .command("completion")
    .summary("print a completion script for bash, zsh or fish")
    .description("Prints a script with which SHELL completes commands and flags: bash, zsh or fish.")
    .addArgument(new Argument("<SHELL>").choices(SHELLS))
    .action((shell: keyof typeof SCRIPTS) => print(`${SCRIPTS[shell](program).join("\n")}\n`));
  addExamples(command, [
    ["source <(armour completion bash)", "in ~/.bashrc"],
    ["source <(armour completion zsh)", "in ~/.zshrc, after compinit"],
    ["armour completion fish | source", "in config.fish"],
  ]);
}

const optionsOf = (command: Command): Option[] => command.createHelp().visibleOptions(command);
const namesOf = ({ short, long }: Option): string[] => [short, long].filter((name) => name !== undefined);
const takesPath = (option: Option): boolean => /<(?:FILE|DIR)>/.test(option.flags);
const takesShell = (command: Command): boolean => command.name() === "completion";
const namesIn = (group: Command): string => group.commands.map((command) => command.name()).join(" ");
const groupsOf = (program: Command): Command[] => program.commands.filter(isGroup);
/** The commands that do something themselves. */
const leavesOf = (program: Command): Command[] => commandsOf(program).filter((command) => !isGroup(command));

/** Where bash is given no words, it offers file names, unless `compopt` tells it not to. */
function bash(program: Command): string[] {
  const commands = leavesOf(program);
  const valueCases = (command: Command): string[] =>
    optionsOf(command)
      .filter((option) => option.required)
      .map((option) => {
        const patterns = namesOf(option).map((name) => `"${wordsOf(command)} ${name}"`);
        return `    ${patterns.join("|")}) ${bashValue(option)}; return ;;`;
      });
  const flags = (command: Command): string => optionsOf(command).flatMap(namesOf).join(" ");
  return [
    "_armour_only() {",
    "  compopt +o default 2>/dev/null",
    '  COMPREPLY=($(compgen -W "$1" -- "$2"))',
    "}",
    "_armour() {",
    '  local word="$2"',
    "  COMPREPLY=()",
    `  local command="\${COMP_WORDS[1]}"`,
    '  case "$COMP_CWORD $command" in',
    `    "1 "*) _armour_only "${namesIn(program)} --help --version" "$word"; return ;;`,
    ...groupsOf(program).flatMap((group) => [
      `    "2 ${group.name()}") _armour_only "${namesIn(group)} --help" "$word"; return ;;`,
      `    *" ${group.name()}") command="$command \${COMP_WORDS[2]}" ;;`,
    ]),
    "  esac",
    // bash splits --field=NAME and -f NAME=TEXT at the "=", so this steps back to the flag.
    '  local at="$COMP_CWORD"',
    `  if [ "\${COMP_WORDS[at]}" = = ]; then at=$((at + 1)); fi`,
    `  while [ "\${COMP_WORDS[at-1]}" = = ]; do`,
    "    at=$((at - 2))",
    `    if [[ "\${COMP_WORDS[at]}" == --* ]]; then at=$((at + 1)); fi`,
    "  done",
    `  case "$command \${COMP_WORDS[at-1]}" in`,
    ...commands.flatMap(valueCases),
    "  esac",
    '  case "$command $word" in',
    ...commands.map((command) => `    "${wordsOf(command)} -"*) _armour_only "${flags(command)}" "$word" ;;`),
    `    "completion "*) _armour_only "${SHELLS.join(" ")}" "$word" ;;`,
    "  esac",
    "}",
    "complete -o default -F _armour armour",
  ];
}

function bashValue(option: Option): string {
  if (option.flags.endsWith("<DIR>")) return "compopt +o default -o dirnames 2>/dev/null";
  if (option.flags.endsWith("=PATH>")) return `[[ "\${COMP_WORDS[*]:COMP_CWORD-1:2}" == *=* ]] || _armour_only`;
  return takesPath(option) ? ":" : `_armour_only "${option.argChoices?.join(" ") ?? ""}" "$word"`;
}

function zsh(program: Command): string[] {
  const specs = (option: Option): string[] => {
    const value = option.required ? `:value:${zshValue(option)}` : "";
    return namesOf(option).map((name) => shellWord(`*${name}[${option.description}]${value}`));
  };
  const branch = (command: Command): string => {
    if (isGroup(command)) return `    ${command.name()}) _armour_${command.name()} ;;`;
    const operands = takesShell(command) ? `1:shell:(${SHELLS.join(" ")})` : "*:file:_files";
    return `    ${command.name()}) _arguments ${optionsOf(command).flatMap(specs).join(" ")} ${shellWord(operands)} ;;`;
  };
  const entry = (command: Command): string => shellWord(`${command.name()}:${command.summary()}`);
  const completer = (name: string, { commands }: Command): string[] => [
    `${name}() {`,
    `  local -a subcommands=(${commands.map(entry).join(" ")})`,
    "  if (( CURRENT == 2 )); then _describe command subcommands; return; fi",
    "  shift words; (( CURRENT-- ))",
    "  case $words[1] in",
    ...commands.map(branch),
    "  esac",
    "}",
  ];
  return [
    "#compdef armour",
    ...groupsOf(program).flatMap((group) => completer(`_armour_${group.name()}`, group)),
    ...completer("_armour", program),
    'if [ "$funcstack[1]" = _armour ]; then _armour "$@"; else compdef _armour armour; fi',
  ];
}

function zshValue(option: Option): string {
  if (option.argChoices) return `(${option.argChoices.join(" ")})`;
  return takesPath(option) ? "_files" : " ";
}

function fish(program: Command): string[] {
  const seen = (names: string): string => `__fish_seen_subcommand_from ${names}`;
  /** Whether the line has come to this command, and not to one below it or to a namesake in a group. */
  const condition = (command: Command): string => {
    if (command === program) return "__fish_use_subcommand";
    const outside = command.parent === program ? groupsOf(program).map((group) => group.name()) : [];
    const others = isGroup(command) ? namesIn(command) : outside.join(" ");
    return [...wordsOf(command).split(" ").map(seen), ...(others ? [`not ${seen(others)}`] : [])].join("; and ");
  };
  const at = (command: Command): string => `complete -c armour -n ${shellWord(condition(command))}`;
  return commandsOf(program).flatMap((command) => {
    const within = at(command);
    const flags = optionsOf(command).map((option) => {
      const names = namesOf(option).map((name) => name.replace(/^--/, "-l ").replace(/^-(?=.$)/, "-s "));
      const value = option.required ? (takesPath(option) ? " -r" : " -x") : "";
      const choices = option.argChoices ? ` -a ${shellWord(option.argChoices.join(" "))}` : "";
      return `${within} ${names.join(" ")}${value}${choices} -d ${shellWord(option.description)}`;
    });
    return [
      `${at(command.parent ?? program)} -f -a ${command.name()} -d ${shellWord(command.summary())}`,
      ...flags,
      ...(takesShell(command) ? [`${within} -f -a '${SHELLS.join(" ")}'`] : []),
    ];
  });
}
