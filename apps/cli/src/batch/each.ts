// A batch of armoured text, in which each message is let out once it is proven.
import { basename } from "node:path";
import type { Input } from "../input/input.js";
import { destinationOf } from "../output/destination.js";
import { FileSet } from "../output/directory.js";
import type { FileWriter } from "../output/file-writer.js";
import { checkNamesOf, messageName } from "../output/names.js";
import { type Event, type Outcomes, type Receiver, type Refused, receiveAll } from "../read/receiver.js";
import type { MessageFlags, ReadFlags } from "../usage/flags.js";
import { Batch, type BatchFlags } from "./batch.js";
import { committing, fileOutlet, type Outlet } from "./outlet.js";
import { SharedFile } from "./shared-file.js";

/** What a command does with a message. */
interface Job<Of extends Event> {
  read(input: Input): AsyncIterable<Of | Refused>;
  toOutput(input: Input, output: FileWriter): Receiver<Of>;
  /** In DIR a message gets a file, whose name has this ending, */
  ending?: string;
  /** or else a folder, for these files. */
  toFolder?(input: Input, files: FileSet): Receiver<Of>;
  /** What follows the count of the messages, if that is to be told even when none has failed. */
  summary?: string;
}

interface Flags extends BatchFlags, MessageFlags, ReadFlags {
  keepNames?: boolean;
}

export function readEach<Of extends Event>(files: string[], flags: Flags, job: Job<Of>): Promise<void> {
  const { directory, keepNames, force } = flags;
  const batch = new Batch(files, job.summary);
  const into = (input: Input, outlet: Outlet): Receiver<Of> => committing(outlet, job.toOutput(input, outlet.output));

  async function read(input: Input, open: (number: number) => Receiver<Of>, outcomes: Outcomes = batch): Promise<void> {
    await receiveAll(job.read(input), input, flags, open, outcomes);
  }

  function toNumberedNames(input: Input, directory: string): Promise<void> {
    return read(input, (number) => {
      const name = messageName(input.given, number);
      if (job.toFolder) return job.toFolder(input, new FileSet(directory, force, name));
      return into(input, fileOutlet(directory, name + (job.ending ?? ""), force));
    });
  }

  async function toOwnName(input: Input, directory: string): Promise<void> {
    const file = new SharedFile(batch, directory, basename(input.given), force);
    await read(input, () => job.toOutput(input, file.output), file).catch((error) => file.fail(error));
    if (!file.hasFailed) batch.mayReplace(input);
    await file.finish();
  }

  if (directory === undefined) {
    return batch.toOutput(destinationOf(flags), (input, newPart) => read(input, () => into(input, newPart())));
  }
  checkNamesOf(files, (file) => (keepNames ? basename(file) : messageName(file, 1)));
  return batch.toDirectory(directory, (input) => (keepNames ? toOwnName : toNumberedNames)(input, directory));
}
