import { formatSize, isTerminal, STDERR, showStatus } from "./terminal.js";

const DELAY_MS = 500;
const BAR_WIDTH = 20;

/** Shows on a terminal how far long work has come. */
export class Progress {
  readonly #total: number | undefined;
  readonly #start = Date.now();
  readonly #timer: ReturnType<typeof setInterval> | undefined;
  readonly #unit: "bytes" | "files";
  #bytes = 0;
  #files = 0;

  constructor(total: number | undefined, unit: "bytes" | "files" = "bytes") {
    this.#total = total;
    this.#unit = unit;
    if (isTerminal(STDERR) && process.env.TERM !== "dumb") this.#timer = setInterval(() => this.#draw(), 100).unref();
  }

  advance(bytes: number): void {
    this.#bytes += bytes;
  }

  endFile(): void {
    this.#files++;
  }

  stop(): void {
    clearInterval(this.#timer);
    showStatus("");
  }

  #draw(): void {
    const elapsed = Date.now() - this.#start;
    // Until something has come, the wait is another program's, which may be asking for a password.
    if (elapsed < DELAY_MS || this.#bytes === 0) return;
    let line = `${formatSize(this.#bytes)}  ${formatSize((this.#bytes / elapsed) * 1000)}/s`;
    if (this.#unit === "files") line = `${this.#files} of ${this.#total} files  ${line}`;
    const done = this.#unit === "files" ? this.#files : this.#bytes;
    if (this.#total && done > 0) {
      const share = Math.min(1, done / this.#total);
      const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, ".");
      const seconds = Math.ceil(((1 - share) / share) * (elapsed / 1000));
      const left = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")} left`;
      line = `[${bar}] ${String(Math.floor(share * 100)).padStart(3)}%  ${line}  ${left}`;
    }
    showStatus(line.slice(0, (process.stderr.columns || 80) - 1));
  }
}
