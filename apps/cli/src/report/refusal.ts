// How the codec's refusal of an input is told to the user.
import type { ArmourError } from "@armour/codec";
import type { Input } from "../io/input.js";
import { BAD_MESSAGE, Failure, place } from "../system/failure.js";
import { type Container, containerOf } from "./containers.js";
import { readingHint, sentenceOf } from "./hints.js";

function containerToBlame(input: Input, { code }: ArmourError): Container | undefined {
  const container = containerOf(input.start);
  return code === "NO_MESSAGE" || container?.leaks ? container : undefined;
}

export function describeRefusal(input: Input, error: ArmourError): string {
  const container = containerToBlame(input, error);
  return container ? `${sentenceOf(error)}; the input is ${container.name}` : sentenceOf(error);
}

export function refusalFailure(input: Input, error: ArmourError): Failure {
  const message = `${place(input.name, error.line)}: ${describeRefusal(input, error)}`;
  return new Failure(BAD_MESSAGE, message, containerToBlame(input, error)?.hint ?? readingHint(error));
}
