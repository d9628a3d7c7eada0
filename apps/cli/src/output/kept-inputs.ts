// The inputs that no output may replace. Whatever replaces a file asks here first.
import { BAD_USAGE, Failure } from "../system/failure.js";
import { idOf } from "../system/paths.js";
import { STDIN } from "../system/terminal.js";

interface Kept {
  /** As the command line has it. */
  given: string;
  isReleased: boolean;
}

const byId = new Map<string, Kept[]>();
/** Most runs replace nothing, so a file is looked at only when the first one is about to be. */
const unidentified: Kept[] = [];

/** From now on no output replaces the file `given`, under any of its names. Gives the step that ends this. */
export function keepInput(given: string): () => void {
  const kept = { given, isReleased: false };
  unidentified.push(kept);
  return () => {
    kept.isReleased = true;
  };
}

/** Refuses an output, by its path or descriptor, that leads to a kept input. */
export function checkNotKept(output: string | number, name: string): void {
  const id = idIfAny(output);
  if (id === undefined) return;
  for (const kept of unidentified.splice(0)) {
    const keptId = idIfAny(kept.given === "-" ? STDIN : kept.given);
    if (keptId !== undefined) byId.set(keptId, [...(byId.get(keptId) ?? []), kept]);
  }
  const kept = byId.get(id)?.find(({ isReleased }) => !isReleased);
  if (!kept) return;
  const input = kept.given === "-" ? "standard input" : `the input ${kept.given}`;
  throw new Failure(BAD_USAGE, `${name}: not written, since ${input} would be lost`, "write somewhere else");
}

/** A file that cannot be reached will be reported by whatever tries to use it. */
function idIfAny(file: string | number): string | undefined {
  try {
    return idOf(file);
  } catch {
    return undefined;
  }
}
