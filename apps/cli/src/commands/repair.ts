import { type RepairEvent, repairStream } from "@armour/codec";
import type { Command } from "commander";
import { destinationOf, type OutputFlags } from "../io/destination.js";
import { FileSet } from "../io/directory.js";
import type { FileWriter } from "../io/file-writer.js";
import { Input } from "../io/input.js";
import { withOutput } from "../io/output.js";
import { Spool } from "../io/spool.js";
import { EachRun } from "../read/each.js";
import { MessageList } from "../read/message-list.js";
import { type Receiver, type Refused, receive } from "../read/receiver.js";
import { describeRepairs, warnOfGuesses } from "../report/repairs.js";
import { BAD_USAGE, Failure, place } from "../system/failure.js";
import { say } from "../system/terminal.js";
import {
  addMessageFlags,
  addOutputFlags,
  addReadFlags,
  directoryOption,
  type MessageFlags,
  onlyFile,
  type ReadFlags,
  readOptions,
} from "../usage/flags.js";
import { addExamples } from "../usage/help.js";

interface Flags extends ReadFlags, MessageFlags, OutputFlags {
  directory?: string;
}

export function addRepair(program: Command): void {
  const command = program
    .command("repair")
    .summary("rewrite damaged messages as text that Perl accepts")
    .description("Writes each message as canonical text with its body untouched, and says what it mended.")
    .argument("[FILE...]")
    .addOption(directoryOption("with --each, write a file for each message in DIR"));
  addReadFlags(addOutputFlags(addMessageFlags(command))).action((files: string[], flags: Flags) => {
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
  ]);
}

function read(input: Input, flags: Flags): AsyncIterable<RepairEvent | Refused> {
  return repairStream(input.pieces({ keepStart: true }), readOptions(flags));
}

async function repair(input: Input, flags: Flags, output: FileWriter): Promise<void> {
  const messages = new MessageList(input, flags.message);
  await receive<RepairEvent>(read(input, flags), messages, () =>
    messages.latestIsAsked ? rewriter(input, flags, output) : undefined,
  );
  if (flags.message === undefined && messages.count > 1) {
    const advice = "split them with --each -d DIR, or take one with --message N";
    say(`${input.name}: wrote ${messages.count} messages, which Perl may misread as one; ${advice}`);
  }
}

function repairEach(files: string[], flags: Flags): Promise<void> {
  return new EachRun<RepairEvent>(files, flags, {
    read: (input) => read(input, flags),
    toOutput: (input, output) => rewriter(input, flags, output),
    toDirectory(input, directory, name) {
      const files = new FileSet(directory, flags.force);
      return rewriter(input, flags, files.add(`${name}.asc`), files);
    },
  }).run();
}

/** Writes one message to `output`, and says what was mended. If `output` is one of `files`, it puts that in place. */
function rewriter(input: Input, { each }: Flags, output: FileWriter, files?: FileSet): Receiver<RepairEvent> {
  const body = new Spool();
  return {
    take: ({ text }) => body.write(text),
    async finish({ line, opening, closing, repairs }) {
      await output.write(opening);
      await body.copyTo(output);
      await output.write(closing);
      await files?.commit();
      if (repairs.length > 0) say(`${place(input.name, line)}: mended ${describeRepairs(repairs).join(", ")}`);
      else if (!each) say(`${place(input.name, line)}: nothing to mend`);
      warnOfGuesses(input.name, repairs);
    },
    close() {
      body.close();
      files?.close();
    },
  };
}
