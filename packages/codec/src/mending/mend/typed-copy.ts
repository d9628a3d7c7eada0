// The body and checksum of a block as someone typed them, and how to put a slip in them right.
import { CHECKSUM_LENGTH } from "./characters.js";
import type { Draft } from "./draft.js";
import { oddLine } from "./odd-line.js";
import type { Slip } from "./slips.js";

/** Both are without line ends, and a slip's place counts through the one and on into the other. */
export interface TypedCopy {
  /** The body, with its padding. */
  padded: string;
  /** With its three equals signs. */
  checksum: string;
}

/** A checksum of the right length, however it is spread over lines: `=a4hp*2+F67Kd5qp1z7xpQA=?`. */
const WHOLE_CHECKSUM = /^=[^=].{21}[=?]{2}$/;

/** Undefined if nothing before the END line could be a checksum. */
export function typedCopy({ text, frame }: Draft): TypedCopy | undefined {
  if (!frame.end) return undefined;
  const lines = text.slice(frame.body, frame.stop).split("\n").filter(Boolean);
  const all = lines.join("");
  const ending = all.slice(-CHECKSUM_LENGTH);
  const checksum = WHOLE_CHECKSUM.test(ending) ? ending : (lines.at(-1) ?? "");
  if (Math.abs(checksum.length - CHECKSUM_LENGTH) > 1) return undefined;
  return { padded: all.slice(0, -checksum.length), checksum };
}

/** Each character is put where it stood, whatever line ends lie among them. */
export function putRight(draft: Draft, slips: Slip[]): Draft {
  const lastFirst = slips.flatMap(byCharacter).sort((one, other) => other.at - one.at);
  return lastFirst.reduce((mended, slip) => mended.splice(...spliceFor(draft, slip)), draft);
}

function byCharacter(slip: Slip): Slip[] {
  if (slip.removed !== slip.added.length) return [slip];
  return Array.from(slip.added, (added, index) => ({ at: slip.at + index, removed: 1, added }));
}

function spliceFor(draft: Draft, { at, removed, added }: Slip): [start: number, end: number, text: string] {
  const { text, frame } = draft;
  const positionOf = (index: number): number => {
    let position = frame.body;
    for (let left = index; left > 0 || text[position] === "\n"; position++) if (text[position] !== "\n") left--;
    return position;
  };
  const start = positionOf(at);
  if (removed > 0) return [start, positionOf(at + removed - 1) + 1, added];
  // A character that is lost between two lines is missing from the shorter one.
  const back = text[start - 1] === "\n" && (oddLine(draft)?.end === start - 1 || text[start] === "=") ? 1 : 0;
  return [start - back, start - back, added];
}
