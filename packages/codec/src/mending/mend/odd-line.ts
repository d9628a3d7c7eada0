import { LINE_WIDTH } from "../../core/message.js";
import type { Draft } from "./draft.js";

interface OddLine {
  start: number;
  end: number;
  /** The width of the others. */
  usual: number;
}

/** A slip makes a line no more than this much wider or narrower. */
const SLIGHTLY = 3;

/** The one line of the body that is not as wide as the rest. The last may be narrower without being odd. */
export function oddLine({ text, frame }: Draft): OddLine | undefined {
  const lines = [...text.slice(frame.body, frame.checksum?.start ?? frame.stop).matchAll(/.+/g)];
  const widths = lines.map(([line]) => line.length);
  const [first = 0, second, third] = widths.slice(0, -1);
  let usual = first === second || first === third || second === undefined ? first : second;
  // With so few lines, only the canonical width can say which is right.
  if (third === undefined && first !== second) usual = LINE_WIDTH;
  const odd = lines.filter(([line], index) => line.length > usual || (line.length < usual && index < lines.length - 1));
  const [line] = odd;
  if (!line || odd.length > 1 || (second === undefined && Math.abs(line[0].length - usual) > SLIGHTLY))
    return undefined;
  return { start: frame.body + line.index, end: frame.body + line.index + line[0].length, usual };
}
