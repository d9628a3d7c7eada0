// A hint should send the user to salvage only if that will work. For a small input, the way to know is to try.
import { isArmourError, salvage, unarmourEach } from "@armour/codec";
import type { Input } from "../io/input.js";

/** A search that had to be given up counts as one that fails: the command would give it up too. */
export type SalvageOutlook = "works" | "fails" | "untried";

/** The trial holds the fields of the good messages, which a small input could otherwise inflate to any size. */
const MAX_CONTENT_BYTES = 16 * 1024 * 1024;

interface Trial {
  /** How much of the input had been read. */
  size: number;
  /** The line of each checksum that proves a body. */
  finds: number[];
  /** Where each message starts, good or bad. */
  messages: { line: number; isGood: boolean }[];
}

/** One serves for all the refusals of an input, until more of it comes. */
const trials = new WeakMap<Input, Trial>();

/** Whether salvage recovers the message with this number. That it finds the good ones beside it is no help. */
export function trySalvage(input: Input, number: number): SalvageOutlook {
  if (!input.isSmall) return "untried";
  const last = trials.get(input);
  const trial = last?.size === input.bytesRead ? last : runTrial(input.start);
  trials.set(input, trial);
  const { finds, messages } = trial;
  const start = messages[number - 1]?.line;
  if (start === undefined) return "fails";
  const end = messages.slice(number).find(({ line }) => line > start)?.line ?? Number.POSITIVE_INFINITY;
  const goodHere = messages.filter(({ line, isGood }) => isGood && line === start);
  return finds.filter((find) => find >= start && find < end).length > goodHere.length ? "works" : "fails";
}

function runTrial(text: Uint8Array): Trial {
  const finds = findsIn(text);
  const results = finds.length > 0 ? unarmourEach(text, { maxContentBytes: MAX_CONTENT_BYTES }) : [];
  // A refusal for want of any message is about the whole text.
  const messages = Array.from(results, ({ line, error }) => ({
    line: error?.code === "NO_MESSAGE" ? 1 : line,
    isGood: !error,
  }));
  return { size: text.length, finds, messages };
}

function findsIn(text: Uint8Array): number[] {
  try {
    return salvage(text).map(({ line }) => line);
  } catch (error) {
    if (isArmourError(error)) return [];
    throw error;
  }
}
