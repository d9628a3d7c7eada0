// Where one message of a batch goes. Nothing of it gets out until it is committed, so one that fails half way leaves nothing.
import { FileSet } from "../output/directory.js";
import type { FileWriter } from "../output/file-writer.js";
import type { Release } from "../output/output.js";
import { Spool } from "../output/spool.js";
import type { Event, Receiver } from "../read/receiver.js";

export interface Outlet {
  output: FileWriter;
  commit(): Promise<void> | void;
  /** Comes last, whether it was committed or not. */
  close(): void;
}

/** A part of the batch's one output. */
export function partOutlet(release: Release): Outlet {
  const part = new Spool();
  return { output: part, commit: () => release(part), close: () => part.close() };
}

/** A file of its own in DIR. */
export function fileOutlet(directory: string, name: string, force?: boolean): Outlet {
  const files = new FileSet(directory, force);
  return { output: files.add(name), commit: () => files.commit(), close: () => files.close() };
}

/** Commits what `write` writes, if that succeeds. */
export async function writeThrough(outlet: Outlet, write: (output: FileWriter) => Promise<void>): Promise<void> {
  try {
    await write(outlet.output);
    await outlet.commit();
  } finally {
    outlet.close();
  }
}

/** The same for a receiver that writes to the outlet as its message comes. */
export function committing<Of extends Event>(outlet: Outlet, receiver: Receiver<Of>): Receiver<Of> {
  return {
    take: (event) => receiver.take?.(event),
    async finish(message) {
      await receiver.finish(message);
      await outlet.commit();
    },
    close() {
      receiver.close?.();
      outlet.close();
    },
  };
}
