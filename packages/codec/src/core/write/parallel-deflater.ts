import type { BodyWriter } from "./body.js";
import { BlockCutter, type Job, runJobAsync } from "./deflate.js";

// Enough to keep Node's default thread pool busy.
const JOBS_IN_FLIGHT = 4;

/** Deflates several blocks at once, and passes their outputs to the body in order. */
export class ParallelDeflater {
  readonly #body: BodyWriter;
  readonly #cutter: BlockCutter;
  readonly #running: { job: Job; output: Promise<Uint8Array[]> }[] = [];

  constructor(size: number, level: number, body: BodyWriter) {
    this.#body = body;
    this.#cutter = new BlockCutter(size, level, (job) => {
      const output = runJobAsync(job);
      // A failure is thrown when its turn comes, and must not count as unhandled before that.
      output.catch(() => {});
      this.#running.push({ job, output });
    });
  }

  /** Whether the caller must await `passOne` before it writes more. */
  get full(): boolean {
    return this.#running.length > JOBS_IN_FLIGHT;
  }

  write(bytes: Uint8Array): void {
    this.#cutter.write(bytes);
  }

  /** Waits for the oldest block, and writes it to the body. */
  async passOne(): Promise<void> {
    const oldest = this.#running[0];
    if (!oldest) return;
    for (const bytes of await oldest.output) this.#body.write(bytes);
    this.#cutter.recycle(oldest.job);
    this.#running.shift();
  }

  async end(): Promise<void> {
    this.#cutter.end();
    while (this.#running.length > 0) await this.passOne();
  }

  /** Wipes the blocks, once no other thread is reading them. */
  async release(): Promise<void> {
    await Promise.allSettled(this.#running.map(({ output }) => output));
    for (const { job } of this.#running) this.#cutter.recycle(job);
    this.#cutter.wipe();
  }
}
