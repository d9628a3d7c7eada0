import type { RepairEvent } from "@armour/codec";
import { type Command, Option } from "commander";
import { readEach } from "../batch/each.js";
import { Input } from "../input/input.js";
import { destinationOf, type OutputFlags } from "../output/destination.js";
import type { FileWriter } from "../output/file-writer.js";
import { withOutput } from "../output/output.js";
import { Spool } from "../output/spool.js";
import { repairEvents } from "../read/events.js";
import { type Receiver, receiveAll } from "../read/receiver.js";
import { describeRepairs, warnOfGuesses } from "../report/repairs.js";
import { BAD_USAGE, Failure, place } from "../system/failure.js";
import { say } from "../system/terminal.js";
import {
  addMessageFlags,
  addOutputFlags,
  addReadFlags,
  directoryOption,
  type MessageFlags,
  needs,
  onlyFile,
  type ReadFlags,
} from "../usage/flags.js";
import { addExamples } from "../usage/help.js";

interface Flags extends ReadFlags, MessageFlags, OutputFlags {
  directory?: string;
  keepNames?: boolean;
}

export function addRepair(program: Command): void {
  const command = program
    .command("repair")
    .summary("rewrite damaged messages as text that Perl accepts")
    .description("Writes each message as canonical text with its body untouched, and says what it mended.")
    .argument("[FILE...]")
    .addOption(directoryOption("with --each, write a file for each message in DIR"))
    .addOption(
      new Option("--keep-names", "with -d, write all of a FILE's messages to its own name").conflicts("message"),
    );
  addReadFlags(addOutputFlags(addMessageFlags(command))).action((files: string[], flags: Flags) => {
    if (flags.keepNames) checkKeepNames(files, flags);
    if (flags.each) return repairEach(files, flags);
    if (flags.directory !== undefined) {
      throw new Failure(BAD_USAGE, "repair takes -d only with --each", "add --each, or write one file with -o FILE");
    }
    const input = new Input(onlyFile(command, files));
    return withOutput(destinationOf(flags), (output) => repair(input, flags, output));
  });
  addExamples(command, [
    ["armour repair mail.txt -o clean.txt", "for a Perl program to read"],
    ["armour repair key.txt -o key.txt --force", "in place; drops other text"],
    ["armour repair --each -d out inbox.mbox", "a file for each message"],
    ["armour repair --each --keep-names -d out in/*", "a folder, file by file"],
  ]);
}

function checkKeepNames(files: string[], { each, directory }: Flags): void {
  needs("--keep-names", { "--each": each, "-d DIR": directory });
  if (files.length > 0 && !files.includes("-")) return;
  throw new Failure(BAD_USAGE, "standard input has no name to keep", "name the FILEs, or leave out --keep-names");
}

async function repair(input: Input, flags: Flags, output: FileWriter): Promise<void> {
  const count = await receiveAll<RepairEvent>(repairEvents(input, flags), input, flags, () =>
    rewriter(input, flags, output),
  );
  if (flags.message === undefined && count > 1) {
    const advice = "split them with --each -d DIR, or take one with --message N";
    say(`${input.name}: wrote ${count} messages, which Perl may misread as one; ${advice}`);
  }
}

function repairEach(files: string[], flags: Flags): Promise<void> {
  return readEach<RepairEvent>(files, flags, {
    read: (input) => repairEvents(input, flags),
    toOutput: (input, output) => rewriter(input, flags, output),
    ending: ".asc",
  });
}

/** Writes one message to `output`, and says what was mended. */
function rewriter(input: Input, { each }: Flags, output: FileWriter): Receiver<RepairEvent> {
  const body = new Spool();
  return {
    take: ({ text }) => body.write(text),
    async finish({ line, opening, closing, repairs }) {
      await output.write(opening);
      await body.copyTo(output);
      await output.write(closing);
      if (repairs.length > 0) say(`${place(input.name, line)}: mended ${describeRepairs(repairs).join(", ")}`);
      else if (!each) say(`${place(input.name, line)}: nothing to mend`);
      warnOfGuesses(input.name, repairs);
    },
    close: () => body.close(),
  };
}
