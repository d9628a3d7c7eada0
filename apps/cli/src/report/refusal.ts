// How the codec's refusal of an input is told to the user.
import type { ArmourError, ReadOptions } from "@armour/codec";
import type { Input } from "../input/input.js";
import { BAD_MESSAGE, Failure, place } from "../system/failure.js";
import { describeKeyFile } from "./crypt-rsa.js";
import { readingHint, sentenceOf } from "./hints.js";
import { trySalvage } from "./salvage-trial.js";

/** What is wrong. */
export function refusalSentence(input: Input, error: ArmourError): string {
  return asKeyFile(input, error)?.sentence ?? sentenceOf(error);
}

/** Where, and what is wrong. */
export function describeRefusal(input: Input, error: ArmourError): string {
  return `${place(input.name, error.line)}: ${refusalSentence(input, error)}`;
}

/** `number` is the message's, as --message counts, and `options` are those that it was read with. */
export function refusalFailure(input: Input, error: ArmourError, number = 1, options?: ReadOptions): Failure {
  const hint = asKeyFile(input, error)?.hint ?? readingHint(error, () => trySalvage(input, error, number, options));
  return new Failure(BAD_MESSAGE, describeRefusal(input, error), hint);
}

function asKeyFile(input: Input, { reason }: ArmourError): ReturnType<typeof describeKeyFile> {
  return reason === "no-begin-line" ? describeKeyFile(input) : undefined;
}
