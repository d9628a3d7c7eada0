import { formatSize, isTerminal, STDERR, showStatus } from "./terminal.js";

const DELAY_MS = 500;
const BAR_WIDTH = 20;

/** Those that have not stopped. They share one line, so of those that are due only the latest is drawn. */
const running: Progress[] = [];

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
    if (!isTerminal(STDERR) || process.env.TERM === "dumb") return;
    this.#timer = setInterval(() => this.#draw(), 100).unref();
    running.push(this);
  }

  advance(bytes: number): void {
    this.#bytes += bytes;
  }

  endFile(): void {
    this.#files++;
  }

  stop(): void {
    clearInterval(this.#timer);
    if (running.includes(this)) running.splice(running.indexOf(this), 1);
    showStatus("");
  }

  /** Until something has come, the wait is another program's, which may be asking for a password. */
  get #isDue(): boolean {
    return Date.now() - this.#start >= DELAY_MS && this.#bytes > 0;
  }

  #draw(): void {
    if (running.findLast((each) => each.#isDue) !== this) return;
    const elapsed = Date.now() - this.#start;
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
