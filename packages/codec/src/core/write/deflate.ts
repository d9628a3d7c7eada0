import { deflater } from "#platform";
import type { Block } from "../platform/platform.js";
import { adler32, WINDOW_BYTES } from "../zlib.js";
import { looksRandom } from "./entropy.js";

// Fixed, so that the output depends on neither the number of cores nor the pieces in which the content came.
const BLOCK_BYTES = 256 * 1024;
const MAX_STORED_BYTES = 0xffff;

/** A block and its place in the zlib stream. `window` is its dictionary and then its bytes. */
export interface Job extends Block {
  window: Uint8Array;
  level: number;
  before: Uint8Array[];
  after: Uint8Array[];
}

/** Cuts content of a known size into jobs, which can run in any order and whose outputs add up to one zlib stream. */
export class BlockCutter {
  readonly #level: number;
  readonly #onJob: (job: Job) => void;
  readonly #spares: Uint8Array[] = [];
  #left: number;
  #window: Uint8Array;
  #start = 0;
  #filled = 0;
  #adler = 1;

  constructor(size: number, level: number, onJob: (job: Job) => void) {
    this.#left = size;
    this.#level = level;
    this.#onJob = onJob;
    this.#window = new Uint8Array(Math.min(size, BLOCK_BYTES));
  }

  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const size = Math.min(bytes.length - at, this.#window.length - this.#filled);
      this.#window.set(bytes.subarray(at, at + size), this.#filled);
      at += size;
      this.#filled += size;
      this.#left -= size;
      if (this.#filled === this.#window.length && this.#left > 0) this.#cut();
    }
  }

  /** Hands over the last job. */
  end(): void {
    this.#cut();
  }

  /** Takes back the memory of a job whose output has been used. */
  recycle({ window }: Job): void {
    if (window.length === WINDOW_BYTES + BLOCK_BYTES) this.#spares.push(window);
    else window.fill(0);
  }

  wipe(): void {
    for (const window of [this.#window, ...this.#spares]) window.fill(0);
  }

  #cut(): void {
    const window = this.#window;
    const dictionary = window.subarray(0, this.#start);
    const bytes = window.subarray(this.#start);
    const last = this.#left === 0;
    const adler = adler32(this.#adler, bytes);
    this.#adler = adler;
    if (!last) {
      const size = WINDOW_BYTES + Math.min(this.#left, BLOCK_BYTES);
      this.#window = this.#spares.pop()?.subarray(0, size) ?? new Uint8Array(size);
      this.#window.set(window.subarray(-WINDOW_BYTES));
      this.#start = this.#filled = WINDOW_BYTES;
    }
    const before = dictionary.length === 0 ? [Uint8Array.of(0x78, 0x9c)] : [];
    const after = last ? [Uint8Array.of(adler >>> 24, adler >>> 16, adler >>> 8, adler)] : [];
    this.#onJob({ window, dictionary, bytes, last, level: this.#level, before, after });
  }
}

export function runJob(job: Job): Uint8Array[] {
  return [...job.before, ...(stored(job) ?? [deflater.deflate(job, job.level)]), ...job.after];
}

export async function runJobAsync(job: Job): Promise<Uint8Array[]> {
  return [...job.before, ...(stored(job) ?? [await deflater.deflateAsync(job, job.level)]), ...job.after];
}

/** The job as stored blocks, or undefined if it is worth deflating. Level 9 always tries. */
function stored({ window, dictionary, bytes, last, level }: Job): Uint8Array[] | undefined {
  if (level === 9 || (level > 0 && (bytes.length < 32 || !looksRandom(window, dictionary.length)))) return undefined;
  const pieces: Uint8Array[] = [];
  let at = 0;
  do {
    const piece = bytes.subarray(at, at + MAX_STORED_BYTES);
    const size = piece.length;
    at += size;
    pieces.push(Uint8Array.of(last && at === bytes.length ? 1 : 0, size, size >> 8, ~size, ~size >> 8), piece);
  } while (at < bytes.length);
  return pieces;
}
