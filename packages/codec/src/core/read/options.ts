import { invalid } from "../errors.js";
import type { ReadOptions, Settings } from "../message.js";

/** The defaults of `maxContentBytes`: for a call whose fields are all held, and for one message of a stream. */
const HELD_CONTENT_BYTES = 256 * 2 ** 20;
export const STREAMED_CONTENT_BYTES = 16 * 2 ** 30;

export function settingsOf(options: ReadOptions | undefined, maxContentBytes = HELD_CONTENT_BYTES): Settings {
  if (options !== undefined && (typeof options !== "object" || options === null)) {
    throw invalid("the options must be an object");
  }
  return {
    strict: Boolean(options?.strict),
    mendTypo: Boolean(options?.mendTypo),
    maxContentBytes: limit("maxContentBytes", options?.maxContentBytes ?? maxContentBytes),
    maxFields: limit("maxFields", options?.maxFields ?? 1_000_000),
    // A head is held in a string, with room for its damage, and a string has a limit of its own.
    maxHeaderBytes: Math.min(limit("maxHeaderBytes", options?.maxHeaderBytes ?? 2 ** 20), 2 ** 26),
  };
}

function limit(option: string, value: unknown): number {
  if (typeof value === "number" && value >= 0) return Math.floor(value);
  throw invalid(`${option} must be a number, zero or more`);
}
