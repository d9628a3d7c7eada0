import { Argument, type Command, type Option } from "commander";
import { addExamples } from "../help.js";
import { print } from "../io/output.js";

// Each script is made from the commands' own definitions, so it cannot fall behind them.
const SCRIPTS = { bash, zsh, fish };
const SHELLS = Object.keys(SCRIPTS);

export function addCompletion(program: Command): void {
  const command = program
    .command("completion")
    .summary("print a completion script for bash, zsh or fish")
    .description("Prints a script with which SHELL completes commands and flags: bash, zsh or fish.")
    .addArgument(new Argument("<SHELL>").choices(SHELLS))
    .action((shell: keyof typeof SCRIPTS) => print(`${SCRIPTS[shell](program.commands).join("\n")}\n`));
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
const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

function bash(commands: readonly Command[]): string[] {
  const words = (command: Command): string => optionsOf(command).flatMap(namesOf).join(" ");
  return [
    "_armour() {",
    '  local word="$2" words=""',
    '  if [ "$COMP_CWORD" = 1 ]; then',
    `    words="${commands.map((command) => command.name()).join(" ")} --help --version"`,
    "  else",
    `    case "\${COMP_WORDS[1]} $word" in`,
    ...commands.map((command) => `      "${command.name()} -"*) words="${words(command)}" ;;`),
    `      "completion "*) words="${SHELLS.join(" ")}" ;;`,
    "    esac",
    "  fi",
    '  COMPREPLY=($(compgen -W "$words" -- "$word"))',
    "}",
    "complete -o default -F _armour armour",
  ];
}

function zsh(commands: readonly Command[]): string[] {
  const specs = (option: Option): string[] => {
    const value = option.required ? `:value:${takesPath(option) ? "_files" : " "}` : "";
    return namesOf(option).map((name) => quoted(`*${name}[${option.description}]${value}`));
  };
  const branch = (command: Command): string => {
    const operands = takesShell(command) ? `1:shell:(${SHELLS.join(" ")})` : "*:file:_files";
    return `    ${command.name()}) _arguments ${optionsOf(command).flatMap(specs).join(" ")} ${quoted(operands)} ;;`;
  };
  return [
    "#compdef armour",
    "_armour() {",
    `  local -a subcommands=(${commands.map((command) => quoted(`${command.name()}:${command.summary()}`)).join(" ")})`,
    "  if (( CURRENT == 2 )); then _describe command subcommands; return; fi",
    "  shift words; (( CURRENT-- ))",
    "  case $words[1] in",
    ...commands.map(branch),
    "  esac",
    "}",
    'if [ "$funcstack[1]" = _armour ]; then _armour "$@"; else compdef _armour armour; fi',
  ];
}

function fish(commands: readonly Command[]): string[] {
  return commands.flatMap((command) => {
    const within = `complete -c armour -n '__fish_seen_subcommand_from ${command.name()}'`;
    const flags = optionsOf(command).map((option) => {
      const names = namesOf(option).map((name) => name.replace(/^--/, "-l ").replace(/^-(?=.$)/, "-s "));
      const value = option.required ? (takesPath(option) ? " -r" : " -x") : "";
      return `${within} ${names.join(" ")}${value} -d ${quoted(option.description)}`;
    });
    return [
      `complete -c armour -n __fish_use_subcommand -f -a ${command.name()} -d ${quoted(command.summary())}`,
      ...flags,
      ...(takesShell(command) ? [`${within} -f -a '${SHELLS.join(" ")}'`] : []),
    ];
  });
}
