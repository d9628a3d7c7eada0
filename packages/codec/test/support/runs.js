// Runs of one unit, which find a pattern that goes back over its text: a short one if its time is exponential, and a
// long one if that is quadratic. An "x" ends most, so that there is something to fail on.
import { mapLines } from "./carriers.js";

export const RUN_UNITS = [
  ...["1", "1 ", "       7", " ", "\t", "\n", "\r", "\f", "\ufeff", "\u200b", "é"],
  ...[": ", "a:", "-", "- ", "> ", "=", "=\n", '"', "\\", "\\\n", "\\n", "%41", "<a ", "&#1;"],
];

const afterFirstLine = (text, line) => text.replace(/\n\n.*\n/, (start) => `${start}${line}\n`);

/** Each puts a run in a canonical message. */
export const RUN_PLACES = {
  "at the start of every line": (text, run) =>
    afterFirstLine(text, `\0`)
      .replace(/^(?=[^\0])/gm, () => `${run}| `)
      .replace("\0", () => `${run}x`),
  "at the end of every line": (text, run) => mapLines(text, (line) => line + run),
  "in the label": (text, run) => text.replace("-----\n", () => `${run}x-----\n`),
  "in a header": (text, run) => text.replace("\n", () => `\nRun: ${run}x\n`),
  "on a line of its own": (text, run) => afterFirstLine(text, `${run}x`),
  "before END": (text, run) => text.replace("\n-----END", () => `${run}x-----END`),
  "for every line break": (text, run) => text.replaceAll("\n", () => run),
};
