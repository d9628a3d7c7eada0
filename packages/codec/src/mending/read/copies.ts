// A mail's text and HTML parts, or a reply that quotes a message, hold that message more than once.
import { wipe } from "@armour/errorhandler";
import type { Message } from "../../core/message.js";
import type { Found } from "../../core/read/gather.js";
import { guessedParts } from "../guesses.js";

/** If `all` are copies of one message: the copy that is most to be trusted, alone. Otherwise `all`. */
export function mergeCopies(all: Found[]): Found[] {
  const [best, ...others] = [...all].sort((one, other) => byTrust(one.message, other.message));
  if (!best || !others.every((other) => isCopy(other, best))) return all;
  for (const { message } of others) wipe(message.content);
  return [best];
}

function byTrust({ repairs: one }: Message, { repairs: other }: Message): number {
  return guessedParts(one).length - guessedParts(other).length || one.length - other.length;
}

/** Headers that are a guess may differ from those that were written, so they do not tell two messages apart. */
function isCopy({ checksum, message }: Found, best: Found): boolean {
  const { object, compress, headers } = best.message;
  if (checksum !== best.checksum || message.object !== object || message.compress !== compress) return false;
  return guessedParts(message.repairs).includes("headers") || areSame(message.headers, headers);
}

function areSame(one: Map<string, string>, other: Map<string, string>): boolean {
  return one.size === other.size && [...one].every(([name, value]) => other.get(name) === value);
}
