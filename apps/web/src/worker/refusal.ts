import type { ArmourError, ErrorCode } from "@armour/codec";
import { textOf } from "../data/encoding.js";
import type { Place, Refused } from "../data/findings.js";
import { explain } from "../data/hints.js";
import { LINE_END } from "../data/line-ends.js";

/** What starts a checksum, as it is or escaped: `=`, `%3D`, `&#61;`, `\u003d`. No line in mid-body has one. */
const EQUALS_SIGN = /=|%3D|&#61|&#x3D|&equals|\\u003D|\\x3D/i;

/** Turns the codec's errors about `input` into what the page shows. */
export function refusalsIn(input: string | Uint8Array) {
  let lines: string[] | undefined;

  /** A failed checksum names a line of odd width if there is one. Else it names its own, which is seldom at fault. */
  function placeOf({ code, line, column }: ArmourError<ErrorCode>): Place | undefined {
    if (line === undefined) return undefined;
    if (code !== "CHECKSUM_FAILED") return { line, column };
    lines ??= (typeof input === "string" ? input : textOf(input)).split(LINE_END);
    return EQUALS_SIGN.test(lines[line - 1] ?? "") ? undefined : { line, column };
  }

  return (error: ArmourError<ErrorCode>, head: Refused["head"]): Refused => {
    const { code, mayBeTypo = false } = error;
    return { type: "refused", code, ...explain(error), place: placeOf(error), mayBeTypo, head };
  };
}
