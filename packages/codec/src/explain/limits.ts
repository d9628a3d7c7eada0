import { headTooLong } from "../core/faults.js";
import type { Fault } from "../errors.js";

/** A PGP-signed text follows its BEGIN line, whatever it looks like. */
const BEGIN_WORD = /^BEGIN (?!PGP SIGNED)/;
const TEXT_AFTER_DASHES = /-----[^-]/;
const NOT_A_HEADER = /[\r\n][^\s:][^:\r\n]*[\r\n]/; // `⏎Dear all,⏎`

/** For a full window that starts at the word BEGIN, if it is all label and headers. */
export function endlessHead(text: string, limit: number): Fault | undefined {
  const lineEnd = text.search(/[\r\n]|$/);
  if (!BEGIN_WORD.test(text) || TEXT_AFTER_DASHES.test(text.slice(0, lineEnd).trimEnd())) return undefined;
  return NOT_A_HEADER.test(text.slice(lineEnd)) ? undefined : headTooLong(limit);
}

export function tooLongToDecode(): Fault {
  const message = "the message is under Base64 and longer than 1 MiB; decode that Base64 first";
  return { code: "LIMIT_EXCEEDED", reason: "too-long-under-base64", message };
}
