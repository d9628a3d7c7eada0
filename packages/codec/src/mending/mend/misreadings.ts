// What goes wrong in a copy made by eye: a `?` for a character that could not be read, and `l` for `1`.
import { ALPHABET } from "../../core/sextets.js";
import { BASE64 } from "./characters.js";
import { Body, type Round, type Slip } from "./slips.js";
import type { TypedCopy } from "./typed-copy.js";

export const UNKNOWN = "?";
/** So many are put right in a body, and as many in its checksum, where that leaves 110 bits of proof. */
export const MOST_MISREADINGS = 3;

/** For a character, the others that it may have been. */
const LOOK_ALIKES = new Map(
  ["lI1", "O0", "S5", "Z2", "B8"].flatMap((group) => Array.from(group, (one) => [one, group.replace(one, "")])),
);
const NOT_READ = new RegExp(`[^${BASE64}?]`);
const CHECKSUM = new RegExp(`^[=?][${BASE64}?]{22}[=?]{2}$`); // `=a4hp4?+F67Kd5qp1z7xpQA==`
const PADDING = /^[=?]*$/;

type Found = Slip[] | undefined;

/** A place in the body, and the letters that are to be tried there. */
interface Doubt {
  at: number;
  letters: string;
}

/** Whether someone who copied `written` may have typed `typed`. */
export function isMisreadingOf(written: string, typed: string): boolean {
  let count = 0;
  for (let at = 0; at < typed.length; at++) {
    if (typed[at] === written[at]) continue;
    if (typed[at] !== UNKNOWN && !LOOK_ALIKES.get(typed.charAt(at))?.includes(written.charAt(at))) return false;
    count++;
  }
  return count <= MOST_MISREADINGS && typed.length === written.length;
}

export function countUnknowns(typed: string): number {
  return typed.split(UNKNOWN).length - 1;
}

/** Whether enough of a checksum is left to prove a body that has typos too. */
export function canProve(checksum: string): boolean {
  return CHECKSUM.test(checksum) && countUnknowns(checksum) <= MOST_MISREADINGS;
}

/** The body without its padding, in each way that misreadings alone can explain: a `?` at its end may be an `=`. */
export function misreadBodies({ padded, checksum }: TypedCopy): string[] {
  if (!canProve(checksum)) return [];
  // Without whole groups, either all the padding was left out or a character was lost or added.
  const paddings = [[2, 1, 0], [], [0], [0]][padded.length % 4] as number[];
  return paddings
    .filter((length) => PADDING.test(padded.slice(padded.length - length)))
    .map((length) => padded.slice(0, padded.length - length))
    .filter((body) => !NOT_READ.test(body) && countUnknowns(body) <= MOST_MISREADINGS);
}

/** The round that tries every letter for each `?`, together with every choice of so many look-alikes. */
export function misread(body: string, lookAlikes: number): Round {
  const unknowns: Doubt[] = [];
  const doubts: Doubt[] = [];
  for (let at = 0; at < body.length; at++) {
    const letters = LOOK_ALIKES.get(body.charAt(at));
    if (letters) doubts.push({ at, letters });
    else if (body[at] === UNKNOWN) unknowns.push({ at, letters: ALPHABET });
  }
  return {
    hashes: ALPHABET.length ** unknowns.length * countChoices(doubts, lookAlikes),
    find(proves) {
      const candidate = new Body(body);
      /** Changes `count` of the places from `first` on in every way, and asks `then` of each. */
      const vary = (places: Doubt[], first: number, count: number, then: () => Found): Found => {
        if (count === 0) return then();
        for (let index = first; index <= places.length - count; index++) {
          const { at, letters } = places[index] as Doubt;
          for (const added of letters) {
            candidate.set(at, added);
            const rest = vary(places, index + 1, count - 1, then);
            if (rest) return [{ at, removed: 1, added }, ...rest];
          }
          candidate.set(at, body.charAt(at));
        }
        return undefined;
      };
      const check = (): Found => (proves(candidate) ? [] : undefined);
      return vary(doubts, 0, lookAlikes, () => vary(unknowns, 0, unknowns.length, check));
    },
  };
}

/** In how many ways so many of these places can be changed. */
function countChoices(doubts: Doubt[], count: number): number {
  const ways = [1, ...Array<number>(count).fill(0)];
  for (const { letters } of doubts) {
    for (let taken = count; taken > 0; taken--) (ways[taken] as number) += (ways[taken - 1] as number) * letters.length;
  }
  return ways[count] as number;
}
