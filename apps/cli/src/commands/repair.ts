import { isArmourError, repairStream } from "@armour/codec";
import type { Command } from "commander";
import { messageFailure, place } from "../failure.js";
import { addOutputFlags, addReadFlags, type OutputFlags, type ReadFlags, readOptions } from "../flags.js";
import { addExamples } from "../help.js";
import type { FileWriter } from "../io/file-writer.js";
import { Input } from "../io/input.js";
import { withOutput } from "../io/output.js";
import { Spool } from "../io/spool.js";
import { describeRepairs } from "../survey.js";
import { say } from "../terminal.js";

export function addRepair(program: Command): void {
  const command = program
    .command("repair")
    .summary("rewrite damaged messages as text that Perl accepts")
    .description("Writes each message as canonical text with its body untouched, and says what it mended.")
    .argument("[FILE]");
  addReadFlags(addOutputFlags(command)).action((file: string | undefined, flags: ReadFlags & OutputFlags) => {
    const input = new Input(file);
    return withOutput(flags, (output) => repair(input, flags, output));
  });
  addExamples(command, [
    ["armour repair mail.txt -o clean.txt", "for a Perl program to read"],
    ["armour repair key.txt -o key.txt --force", "in place; drops other text"],
  ]);
}

async function repair(input: Input, flags: ReadFlags, output: FileWriter): Promise<void> {
  let body = new Spool();
  try {
    for await (const event of repairStream(input.pieces(), readOptions(flags))) {
      if (event.type === "unproven-body") {
        await body.write(event.text);
        continue;
      }
      await body.seal();
      await output.write(event.opening);
      for (const piece of body.read()) await output.write(piece);
      await output.write(event.closing);
      await body.close();
      body = new Spool();
      const mended = describeRepairs(event.repairs).join(", ");
      say(`${place(input.name, event.line)}: ${mended ? `mended ${mended}` : "nothing to mend"}`);
    }
  } catch (error) {
    throw isArmourError(error) ? messageFailure(input.name, error) : error;
  } finally {
    await body.close();
  }
}
