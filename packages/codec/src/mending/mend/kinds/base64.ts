// Base64 over the whole text: a mail part, a Kubernetes secret. It may start anywhere, and be wrapped at any width.
import { platform } from "#platform";
import { fromBinary } from "../../../core/bytes.js";
import { lazily } from "../../lazily.js";
import { BASE64 } from "../characters.js";
import type { Draft } from "../draft.js";
import { atLineStarts } from "../finders.js";
import { decodeRun, HIGH_BYTES } from "../lone-bytes.js";
import type { Wrapper } from "../mender.js";
import { sharedMargin } from "../repeats.js";
import { Shape } from "../shape.js";

const NOT_BASE64 = new RegExp(`[^${BASE64}]+`, "g");
/** Short runs, so that a place in the result can be traced to its line. */
const GROUPS = /.{1,32}/g;
/** No word of a sentence is this long. */
const LONG_WORD = /\w{16}/;
/** The margin is learnt from the last lines among so many. */
const SAMPLE_LINES = 64;

/** The characters that depend on `text` alone, for each of the three places in a group at which it can start. */
function encode(text: string): string[] {
  return [0, 1, 2].map((offset) => {
    const encoded = platform.encodeBase64(fromBinary("\0".repeat(offset) + text));
    return encoded.slice(Math.ceil((offset * 8) / 6), Math.floor(((offset + text.length) * 8) / 6));
  });
}

/** BEGIN under Base64, once or twice. Each is a group, and they come in threes, as `encode` gives them. */
const beginPattern = lazily(() => {
  const words = ["BEGIN", "B\0E\0G\0I\0N", ...encode("BEGIN")].flatMap(encode);
  return new RegExp(words.map((word) => `(${[...word].join(`[^${BASE64}]{0,64}`)})`).join("|"));
});
/** For each of those three, the place of its first character in a group of four. */
const IN_GROUP = [0, 2, 3];

function findBegin(text: string): { at: number; inGroup: number } | undefined {
  const match = beginPattern().exec(text);
  return match ? { at: match.index, inGroup: IN_GROUP[(match.indexOf(match[0], 1) - 1) % 3] as number } : undefined;
}

/** Line numbers, times and a diff's `+` are made of Base64 characters too. */
function withoutMargin(draft: Draft): Draft {
  const lines = draft.text.split("\n", SAMPLE_LINES);
  // The text may stop early in its last line.
  const sample = lines.filter((line, index) => LONG_WORD.test(line) || (line !== "" && index === lines.length - 1));
  const [last = "", middle = "", first = ""] = sample.slice(-3).reverse();
  // Either neighbour may be other text, or the end of a line.
  const [above, below] = [sharedMargin(middle, first), sharedMargin(middle, last)];
  const margin = new Shape(above.length > below.length ? above : below);
  return draft.replace(
    atLineStarts((line) => margin.endAt(line, 0)),
    "",
  );
}

function decode(groups: string): string {
  // One character alone holds no byte.
  return atob(groups.length % 4 === 1 ? groups.slice(0, -1) : groups);
}

export const base64: Wrapper = {
  kind: "base64",
  // Only the spelling of BEGIN shows it, and the search is told of that.
  shows: () => true,
  mend(draft) {
    // URLs and tokens have `-` and `_` for `+` and `/`.
    const plain = withoutMargin(draft).replace(/[-_]/g, (character) => (character === "-" ? "+" : "/"));
    const begin = findBegin(plain.text);
    if (!begin) return draft;
    const padding = plain.text.indexOf("=", begin.at);
    const before = plain.text.slice(0, begin.at).replace(NOT_BASE64, "").length;
    const run = (padding < 0 ? plain : plain.splice(padding, plain.text.length, "")).replace(NOT_BASE64, "");
    const aligned = run.splice(0, 0, "A".repeat((begin.inGroup - (before % 4) + 4) % 4));
    return aligned.replace(GROUPS, decode).replace(HIGH_BYTES, decodeRun);
  },
  spelling: { encode },
};
