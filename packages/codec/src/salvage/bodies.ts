// Finds where a body starts, in Base64 that runs up to a checksum, by trying each place that opens one.
import { platform } from "#platform";
import { fromBinary } from "../bytes.js";
import { toError } from "../errors.js";
import { opensBody } from "../parse/body-start.js";

/** The bytes that one call may hash, which take a few seconds, and what one hash costs beyond its bytes. */
const BUDGET = 2 ** 31;
const HASH_OVERHEAD = 1024;
/** How a record starts, `MQA1`; a zlib stream as Perl and we write it, `eJzz`; and any other, mostly by chance. */
const OPENINGS: [letter: RegExp, compress: boolean][] = [
  [/[MNO](?=[AQgwDTjz])/g, false],
  [/e(?=[A-P])/g, true],
  [/[CGKOSWa](?=[A-P])/g, true],
];

export interface Body {
  base64: string;
  compress: boolean;
}

export function tooMuch(message: string): Error {
  return toError({ code: "LIMIT_EXCEEDED", reason: "too-much-to-salvage", message });
}

/** One for each call, which holds its budget. */
export class BodyFinder {
  #left = BUDGET;
  readonly #proven = new Map<string, string>();
  /** Most runs are the same in every view, and are searched once. They are known by their own MD5. */
  readonly #searched = new Set<string>();

  /** The end of `run` that has this checksum, if any has. `run` has no padding. */
  find(run: string, checksum: string): Body | undefined {
    const body = this.#proven.get(checksum) ?? this.#search(run, checksum);
    if (body === undefined || !run.endsWith(body)) return undefined;
    this.#proven.set(checksum, body);
    return { base64: padded(body), compress: opensBody(body, 0, true) };
  }

  #search(run: string, checksum: string): string | undefined {
    const bytes = fromBinary(run + checksum);
    const key = platform.md5(bytes);
    bytes.fill(0);
    if (this.#searched.has(key)) return undefined;
    this.#searched.add(key);
    // A start can be at any of the four places in a group, and the run is decoded once for each.
    const decoded: Uint8Array[] = [];
    try {
      for (const start of openings(run)) {
        decoded[start % 4] ??= decode(run.slice(start % 4));
        const body = (decoded[start % 4] as Uint8Array).subarray(Math.floor(start / 4) * 3);
        this.#left -= body.length + HASH_OVERHEAD;
        if (this.#left < 0) throw tooMuch("the text has too many false leads to search; salvage a smaller part of it");
        if (platform.md5(body) === checksum) return run.slice(start);
      }
      return undefined;
    } finally {
      for (const bytes of decoded) bytes?.fill(0);
    }
  }
}

/** The body may be a little after much other text, or be nearly all of the run. So both ends are tried in turn. */
function* openings(run: string): Generator<number> {
  for (const [letter, compress] of OPENINGS) {
    const starts: number[] = [];
    for (const { index } of run.matchAll(letter)) {
      // One character beyond whole groups holds no byte.
      if ((run.length - index) % 4 !== 1 && opensBody(run, index, compress)) starts.push(index);
    }
    for (let count = 0; count < starts.length; count++)
      yield starts.at(count % 2 === 0 ? -1 - count / 2 : count >> 1) as number;
  }
}

function decode(base64: string): Uint8Array {
  const bytes = platform.allocate(Math.ceil(base64.length / 4) * 3);
  platform.decodeBase64(base64.padEnd(Math.ceil(base64.length / 4) * 4, "A"), bytes, 0);
  return bytes.subarray(0, Math.floor((base64.length * 3) / 4));
}

/** With its padding, and with zeros in its spare bits. */
function padded(base64: string): string {
  const whole = base64.length - (base64.length % 4);
  return base64.slice(0, whole) + btoa(atob(base64.slice(whole)));
}
