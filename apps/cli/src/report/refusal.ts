// How the codec's refusal of an input is told to the user.
import type { ArmourError } from "@armour/codec";
import type { Input } from "../io/input.js";
import { BAD_MESSAGE, Failure, place } from "../system/failure.js";
import { readingHint, sentenceOf } from "./hints.js";
import { trySalvage } from "./salvage-trial.js";

/** Where, and what is wrong. */
export function describeRefusal(input: Input, error: ArmourError): string {
  return `${place(input.name, error.line)}: ${sentenceOf(error)}`;
}

/** `number` is the message's, as --message counts. */
export function refusalFailure(input: Input, error: ArmourError, number = 1): Failure {
  const hint = readingHint(error, () => trySalvage(input, number));
  return new Failure(BAD_MESSAGE, describeRefusal(input, error), hint);
}
