// Finds where a body starts, in Base64 that runs up to a checksum, by trying each place that opens one.
import { platform } from "#platform";
import { fromBinary } from "../bytes.js";
import { toError } from "../errors.js";
import { opensBody } from "../parse/opening.js";

/** The bytes that one call may hash, which take a few seconds, and what one hash costs beyond its bytes. */
const BUDGET = 2 ** 31;
const HASH_OVERHEAD = 1024;
/** A record, or a zlib stream as Perl and we write it: `MQA1`, `eJzz`. Other streams are rare, and often a chance. */
const USUAL_OPENING = /^[MNOe]/;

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
  /** Most runs are the same in every view, and are searched once. They are known by their own MD5. */
  readonly #starts = new Map<string, number | undefined>();

  /** The end of `run` that has this checksum, if any has. `run` has no padding. */
  find(run: string, checksum: string): Body | undefined {
    const bytes = fromBinary(run + checksum);
    const key = platform.md5(bytes);
    bytes.fill(0);
    if (!this.#starts.has(key)) this.#starts.set(key, this.#search(run, checksum));
    const start = this.#starts.get(key);
    return start === undefined
      ? undefined
      : { base64: padded(run.slice(start)), compress: opensBody(run, start, true) };
  }

  #search(run: string, checksum: string): number | undefined {
    // A start can be at any of the four places in a group, and the run is decoded once for each.
    const decoded: Uint8Array[] = [];
    try {
      for (const start of openings(run)) {
        decoded[start % 4] ??= decode(run.slice(start % 4));
        const body = (decoded[start % 4] as Uint8Array).subarray(Math.floor(start / 4) * 3);
        this.#left -= body.length + HASH_OVERHEAD;
        if (this.#left < 0) throw tooMuch("the text has too many false leads to search; salvage a smaller part of it");
        if (platform.md5(body) === checksum) return start;
      }
      return undefined;
    } finally {
      for (const bytes of decoded) bytes?.fill(0);
    }
  }
}

function* openings(run: string): Generator<number> {
  for (const usual of [true, false]) {
    for (let at = 0; at < run.length; at++) {
      // One character beyond whole groups holds no byte.
      if ((run.length - at) % 4 === 1 || !(opensBody(run, at, false) || opensBody(run, at, true))) continue;
      if (USUAL_OPENING.test(run.charAt(at)) === usual) yield at;
    }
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
