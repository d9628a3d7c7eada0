// For work that makes one output from the whole of a FILE. With --each, it follows the rules of a FILE of one message.

import { Input } from "../input/input.js";
import { destinationOf, type OutputFlags } from "../output/destination.js";
import { FileSet } from "../output/directory.js";
import { checkNamesOf, messageName } from "../output/names.js";
import { withOutput } from "../output/output.js";
import { Spool } from "../output/spool.js";
import { Batch } from "./batch.js";

export interface FileFlags extends OutputFlags {
  each?: boolean;
  directory?: string;
}

type Convert = (input: Input) => Promise<string | Uint8Array>;

/** `ending` is that of the names in DIR. */
export function convertFiles(files: string[], flags: FileFlags, ending: string, convert: Convert): Promise<void> {
  const { each, directory, force } = flags;
  if (!each) {
    const input = new Input(files[0]);
    return withOutput(destinationOf(flags), async (output) => output.write(await convert(input)));
  }
  const batch = new Batch(files);
  if (directory !== undefined) {
    const nameOf = (file: string): string => messageName(file, 1) + ending;
    checkNamesOf(files, nameOf);
    return batch.toDirectory(directory, async (input) => {
      await writeInto(directory, force, nameOf(input.given), await convert(input));
      batch.succeed();
    });
  }
  return batch.toOutput(destinationOf(flags), async (input, release) => {
    const part = new Spool();
    try {
      await part.write(await convert(input));
      await release(part);
      batch.succeed();
    } finally {
      part.close();
    }
  });
}

export async function writeInto(
  directory: string,
  force: boolean | undefined,
  name: string,
  data: string | Uint8Array,
): Promise<void> {
  const files = new FileSet(directory, force);
  try {
    await files.add(name).write(data);
    await files.commit();
  } finally {
    files.close();
  }
}
