// Holds Base64 against a checksum, and remembers what each checksum has proven.
import { platform } from "#platform";
import { fromBinary } from "../../core/bytes.js";
import { opensBody } from "../text/body-start.js";
import { type Allowance, HASH_OVERHEAD, tooMuch } from "./allowance.js";

/** How a record starts, `MQA1`; a zlib stream as Perl and we write it, `eJzz`; and any other, mostly by chance. */
const OPENINGS: [letter: RegExp, compress: boolean][] = [
  [/[MNO](?=[AQgwDTjz])/g, false],
  [/e(?=[A-P])/g, true],
  [/[CGKOSWa](?=[A-P])/g, true],
];
/** To put a body together and decode it costs as much as to hash it this many times. */
const ASSEMBLY = 3;

/** A checksum that has proven a body. */
export interface Find {
  checksum: string;
  /** Where the first letter of the body stands, and that of the checksum. */
  start: number;
  position: number;
}

/** Finds in a view of the text from `offset` on, placed in the text itself. `origins` takes positions in order. */
export function traced(finds: Find[], origins: (positions: number[]) => number[], offset: number): Find[] {
  const positions = finds.flatMap(({ start, position }) => [start, position]).sort((one, other) => one - other);
  const places = new Map(origins(positions).map((origin, index) => [positions[index], offset + origin]));
  return finds.map(({ checksum, start, position }) => ({
    checksum,
    start: places.get(start) as number,
    position: places.get(position) as number,
  }));
}

/** One for each call. No Base64 here has padding. */
export class Bodies {
  readonly proven = new Map<string, string>();
  /** Most runs are the same in every view, and are searched once. They are known by their own MD5. */
  readonly #searched = new Set<string>();

  /** Whether `run` ends with the body that has this checksum. It tries each place that opens one, or throws. */
  endsWithBody(run: string, checksum: string, allowance: Allowance): boolean {
    const body = this.proven.get(checksum) ?? this.#search(run, checksum, allowance);
    if (body === undefined || !run.endsWith(body)) return false;
    this.proven.set(checksum, body);
    return true;
  }

  /** Whether `start` and one of the `endings` make that body. The start is hashed once. */
  makeBody(start: string, endings: string[], checksum: string, allowance: Allowance): boolean {
    if (endings.length === 0) return false;
    allowance.spend(ASSEMBLY * (start.length + HASH_OVERHEAD * endings.length));
    const whole = start.length - (start.length % 4);
    const hash = platform.createMd5();
    withBytes(start.slice(0, whole), (bytes) => hash.update(bytes));
    const ending = endings.find((each) => {
      const rest = start.slice(whole) + each;
      return holdsBytes(rest.length) && withBytes(rest, (bytes) => hash.digestAfter(bytes)) === checksum;
    });
    if (ending !== undefined) this.proven.set(checksum, start + ending);
    return ending !== undefined;
  }

  #search(run: string, checksum: string, allowance: Allowance): string | undefined {
    // A start can be at any of the four places in a group, and the run is decoded once for each.
    const decoded: Uint8Array[] = [];
    try {
      for (const start of openings(run)) {
        if (decoded.length === 0 && this.#wasSearched(run + checksum)) break;
        decoded[start % 4] ??= decode(run.slice(start % 4));
        const body = (decoded[start % 4] as Uint8Array).subarray(Math.floor(start / 4) * 3);
        allowance.spend(body.length + HASH_OVERHEAD);
        if (allowance.spent) throw tooMuch();
        if (platform.md5(body) === checksum) return run.slice(start);
      }
      return undefined;
    } finally {
      for (const bytes of decoded) bytes?.fill(0);
    }
  }

  #wasSearched(text: string): boolean {
    const bytes = fromBinary(text);
    const key = platform.md5(bytes);
    bytes.fill(0);
    return this.#searched.size === this.#searched.add(key).size;
  }
}

/** The body may be a little after much other text, or be nearly all of the run. So both ends are tried in turn. */
function* openings(run: string): Generator<number> {
  for (const [letter, compress] of OPENINGS) {
    const starts: number[] = [];
    for (const { index } of run.matchAll(letter)) {
      if (holdsBytes(run.length - index) && opensBody(run, index, compress)) starts.push(index);
    }
    for (let count = 0; count < starts.length; count++)
      yield starts.at(count % 2 === 0 ? -1 - count / 2 : count >> 1) as number;
  }
}

/** One character beyond whole groups holds no byte. */
function holdsBytes(length: number): boolean {
  return length % 4 !== 1;
}

function withBytes<Result>(base64: string, use: (bytes: Uint8Array) => Result): Result {
  const bytes = decode(base64);
  const result = use(bytes);
  bytes.fill(0);
  return result;
}

function decode(base64: string): Uint8Array {
  const bytes = platform.allocate(Math.ceil(base64.length / 4) * 3);
  platform.decodeBase64(base64.padEnd(Math.ceil(base64.length / 4) * 4, "A"), bytes, 0);
  return bytes.subarray(0, Math.floor((base64.length * 3) / 4));
}
