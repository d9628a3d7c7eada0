import { type RepairEvent, repairStream } from "@armour/codec";
import type { Command } from "commander";
import type { FileWriter } from "../io/file-writer.js";
import { Input } from "../io/input.js";
import { type OutputFlags, withOutput } from "../io/output.js";
import { Spool } from "../io/spool.js";
import { MessageList } from "../read/message-list.js";
import { describeRepairs } from "../read/survey.js";
import { warnOfGuesses } from "../report/guesses.js";
import { place } from "../system/failure.js";
import { say } from "../system/terminal.js";
import {
  addMessageFlag,
  addOutputFlags,
  addReadFlags,
  type MessageFlags,
  type ReadFlags,
  readOptions,
} from "../usage/flags.js";
import { addExamples } from "../usage/help.js";

type Repaired = Extract<RepairEvent, { type: "verified" }>;
type Flags = ReadFlags & MessageFlags & OutputFlags;

export function addRepair(program: Command): void {
  const command = program
    .command("repair")
    .summary("rewrite damaged messages as text that Perl accepts")
    .description("Writes each message as canonical text with its body untouched, and says what it mended.")
    .argument("[FILE]");
  addReadFlags(addOutputFlags(addMessageFlag(command))).action((file: string | undefined, flags: Flags) => {
    const input = new Input(file);
    return withOutput(flags, (output) => repair(input, flags, output));
  });
  addExamples(command, [
    ["armour repair mail.txt -o clean.txt", "for a Perl program to read"],
    ["armour repair key.txt -o key.txt --force", "in place; drops other text"],
  ]);
}

async function repair(input: Input, flags: Flags, output: FileWriter): Promise<void> {
  const messages = new MessageList(input, flags.message);
  let written = 0;
  let body = new Spool();
  try {
    for await (const event of repairStream(input.pieces(), { ...readOptions(flags), keepGoing: true })) {
      if (event.type === "unproven-body") {
        await body.write(event.text);
        continue;
      }
      if (event.type === "refused") {
        messages.addDamaged(event.error.line);
        messages.refuseLatest(event.error);
      } else {
        messages.addMessage(event.line);
        if (messages.latestIsAsked) {
          await writeMessage(input, event, body, output);
          written++;
        }
      }
      body.close();
      body = new Spool();
    }
  } finally {
    body.close();
  }
  if (written === 0) throw messages.askedIsAbsent();
  if (written > 1) {
    say(`${input.name}: wrote ${written} messages, which Perl may misread as one; take each with --message N`);
  }
}

async function writeMessage(input: Input, message: Repaired, body: Spool, output: FileWriter): Promise<void> {
  body.seal();
  await output.write(message.opening);
  for (const piece of body.read()) await output.write(piece);
  await output.write(message.closing);
  const mended = describeRepairs(message.repairs).join(", ");
  say(`${place(input.name, message.line)}: ${mended ? `mended ${mended}` : "nothing to mend"}`);
  warnOfGuesses(input.name, message.repairs);
}
