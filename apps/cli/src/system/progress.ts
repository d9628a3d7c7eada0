import { formatSize, isTerminal, STDERR, showStatus } from "./terminal.js";

const DELAY_MS = 500;
const BAR_WIDTH = 20;

/** Shows on a terminal how far long work has come. */
export class Progress {
  readonly #total: number | undefined;
  readonly #start = Date.now();
  readonly #timer: ReturnType<typeof setInterval> | undefined;
  #done = 0;

  constructor(total: number | undefined) {
    this.#total = total;
    if (isTerminal(STDERR) && process.env.TERM !== "dumb") this.#timer = setInterval(() => this.#draw(), 100).unref();
  }

  advance(bytes: number): void {
    this.#done += bytes;
  }

  stop(): void {
    clearInterval(this.#timer);
    showStatus("");
  }

  #draw(): void {
    const elapsed = Date.now() - this.#start;
    // Until something has come, the wait is another program's, which may be asking for a password.
    if (elapsed < DELAY_MS || this.#done === 0) return;
    const rate = (this.#done / elapsed) * 1000;
    let line = `${formatSize(this.#done)}  ${formatSize(rate)}/s`;
    if (this.#total) {
      const share = Math.min(1, this.#done / this.#total);
      const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, ".");
      const seconds = Math.ceil(Math.max(0, this.#total - this.#done) / rate);
      const left = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")} left`;
      line = `[${bar}] ${String(Math.floor(share * 100)).padStart(3)}%  ${line}  ${left}`;
    }
    showStatus(line.slice(0, (process.stderr.columns || 80) - 1));
  }
}
