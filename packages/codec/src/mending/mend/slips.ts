// Goes through every slip of one kind in a body of unpadded Base64.
import { platform } from "#platform";
import { ALPHABET, sextet } from "../../core/sextets.js";

/** What puts a slip right: `removed` characters at `at` give way to `added`. */
export interface Slip {
  at: number;
  removed: number;
  added: string;
}

/** One part of a search, whose cost is known before it starts. */
export interface Round {
  hashes: number;
  find(proves: (candidate: Body) => boolean): Slip[] | undefined;
}

/** Makes the round that tries one kind of slip at each place from `from` up to `to`. */
type SlipKind = (body: string, from: number, to: number) => Round;

/** Every other letter at each place, in place of so many characters. For none, a gap moves along the body. */
function anyLetter(removed: 0 | 1): SlipKind {
  return (body, from, to) => ({
    hashes: (to - from) * (ALPHABET.length - removed),
    find(proves) {
      const candidate = new Body(`${body.slice(0, from)}A${body.slice(from + removed)}`);
      for (let at = from; at < to; at++) {
        for (const letter of ALPHABET.replace(body.slice(at, at + removed), ""))
          if (proves(candidate.set(at, letter))) return [{ at, removed, added: letter }];
        candidate.set(at, body.charAt(at));
      }
      return undefined;
    },
  });
}

export const changed = anyLetter(1);
export const lost = anyLetter(0);

export const added: SlipKind = (body, from, to) => ({
  hashes: to - from,
  find(proves) {
    const candidate = new Body(body.slice(0, from) + body.slice(from + 1));
    for (let at = from; at < to; at++) {
      if (proves(candidate)) return [{ at, removed: 1, added: "" }];
      candidate.set(at, body.charAt(at));
    }
    return undefined;
  },
});

export const swapped: SlipKind = (body, from, to) => ({
  hashes: to - from,
  find(proves) {
    const candidate = new Body(body);
    for (let at = from; at < Math.min(to, body.length - 1); at++) {
      const [one, other] = [body.charAt(at), body.charAt(at + 1)];
      if (proves(candidate.set(at, other).set(at + 1, one))) return [{ at, removed: 2, added: other + one }];
      candidate.set(at, one).set(at + 1, other);
    }
    return undefined;
  },
});

export function oneSlipApart(one: string, other: string): boolean {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  const sameAfter = (mine: number, theirs: number): boolean => one.slice(at + mine) === other.slice(at + theirs);
  const isSwap = one[at] === other[at + 1] && one[at + 1] === other[at] && sameAfter(2, 2);
  return sameAfter(1, 1) || sameAfter(1, 0) || sameAfter(0, 1) || isSwap;
}

/** The bytes of a body, in which one character at a time can be changed. */
export class Body {
  readonly #bytes: Uint8Array;
  readonly #view: Uint8Array;

  constructor(base64: string) {
    this.#bytes = new Uint8Array(base64.length + 2);
    this.#view = this.#bytes.subarray(0, Math.floor((base64.length * 3) / 4));
    for (let at = 0; at < base64.length; at++) this.set(at, base64.charAt(at));
  }

  /** A character's six bits lie somewhere in a pair of bytes. */
  set(index: number, character: string): this {
    const at = (index * 6) >> 3;
    const shift = 10 - ((index * 6) & 7);
    const pair = ((this.#bytes[at] as number) << 8) | (this.#bytes[at + 1] as number);
    const changedPair = (pair & ~(63 << shift)) | ((sextet(character.charCodeAt(0)) & 63) << shift);
    this.#bytes[at] = changedPair >> 8;
    this.#bytes[at + 1] = changedPair;
    return this;
  }

  md5(): string {
    return platform.md5(this.#view);
  }
}
