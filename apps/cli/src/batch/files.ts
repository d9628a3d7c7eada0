// For work that makes one output from the whole of a FILE. With --each, it follows the rules of a FILE of one message.
import { Input } from "../input/input.js";
import { destinationOf } from "../output/destination.js";
import { checkNamesOf, messageName } from "../output/names.js";
import { withOutput } from "../output/output.js";
import { Batch, type BatchFlags } from "./batch.js";
import { fileOutlet, type Outlet, writeThrough } from "./outlet.js";

interface Conversion {
  convert(input: Input): Promise<string | Uint8Array>;
  /** That of the names in DIR. */
  ending?: string;
  /** As a `Batch` takes it. */
  summary?: string;
}

export function convertFiles(
  files: string[],
  flags: BatchFlags,
  { convert, ending = "", summary }: Conversion,
): Promise<void> {
  const { each, directory, force } = flags;
  if (!each) {
    const input = new Input(files[0]);
    return withOutput(destinationOf(flags), async (output) => output.write(await convert(input)));
  }
  const batch = new Batch(files, summary);
  async function convertOne(input: Input, open: () => Outlet): Promise<void> {
    const converted = await convert(input);
    await writeThrough(open(), async (output) => output.write(converted));
    batch.succeed();
  }
  if (directory === undefined) return batch.toOutput(destinationOf(flags), convertOne);
  const nameOf = (file: string): string => messageName(file, 1) + ending;
  checkNamesOf(files, nameOf);
  return batch.toDirectory(directory, (input) =>
    convertOne(input, () => fileOutlet(directory, nameOf(input.given), force)),
  );
}
