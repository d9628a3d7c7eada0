// A hint should send the user to salvage only if that will work. For a small input, the way to know is to try.
import { type ArmourError, isArmourError, type ReadOptions, salvageUnread } from "@armour/codec";
import type { Input } from "../input/input.js";

/** A search that had to be given up counts as one that fails: the command would give it up too. */
export type SalvageOutlook = "works" | "fails" | "untried";

interface Trial {
  /** How much of the input had been read. */
  size: number;
  /** For each body that only salvage finds, the index of the message that it likely belongs to, if any. */
  owners: (number | undefined)[];
}

/** One serves for all the refusals of an input, until more of it comes. */
const trials = new WeakMap<Input, Trial>();

/** Whether salvage recovers the message with this number, which was refused under `options`. */
export function trySalvage(input: Input, error: ArmourError, number: number, options?: ReadOptions): SalvageOutlook {
  if (!input.isSmall) return "untried";
  const last = trials.get(input);
  const trial = last?.size === input.bytesRead ? last : { size: input.bytesRead, owners: ownersIn(input, options) };
  trials.set(input, trial);
  // A refusal for want of any message is about the whole text.
  const works = error.code === "NO_MESSAGE" ? trial.owners.length > 0 : trial.owners.includes(number - 1);
  return works ? "works" : "fails";
}

function ownersIn(input: Input, options?: ReadOptions): Trial["owners"] {
  try {
    return salvageUnread(input.start, options).map(({ refusal }) => refusal);
  } catch (error) {
    if (isArmourError(error)) return [];
    throw error;
  }
}
