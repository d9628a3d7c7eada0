import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const here = (relative) => fileURLToPath(new URL(relative, import.meta.url));
export const armour = [process.execPath, here("../apps/cli/dist/armour.cjs")];
export const encode = (from, to, ...flags) => [[...armour, "encode", "-F", `data=${from}`, "-o", to, ...flags], to];
export const decode = (from, to) => [[...armour, "decode", from, "-o", to], to];
export const same = (one, other) => run(["cmp", one, other]);
export const ROUNDS = 7;
export const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];

// Extra certificates can double the start-up of every Node program, bare Node's too, and would flatter the ratio.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

/** One run under GNU time: its wall time in ms, its peak memory in MiB, its status and its output. */
export function run(command, { status = 0 } = {}) {
  const start = performance.now();
  const child = spawnSync("time", ["-f", "\n%M", ...command], { env, encoding: "utf8", maxBuffer: 2 ** 28 });
  const ms = performance.now() - start;
  if (child.error) throw new Error("the benchmark needs GNU time on the PATH (Debian: time)");
  if (child.status !== status) throw new Error(`${command.join(" ")} ended with ${child.status}: ${child.stderr}`);
  return { ms, mib: Number(child.stderr.trim().split("\n").at(-1)) / 1024, stdout: child.stdout, stderr: child.stderr };
}

/** Runs the contenders in turn, `rounds` times over, so that a slow moment hits them alike. Each is `[command, output]`. */
export function race(contenders, rounds) {
  const entries = Object.entries(contenders).map(([name, [command, output]]) => ({ name, command, output, runs: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const { command, output, runs } of entries) {
      if (output) rmSync(output, { force: true });
      runs.push(run(command));
    }
  }
  const result = ({ runs }) => ({ ms: median(runs.map(({ ms }) => ms)), mib: Math.max(...runs.map(({ mib }) => mib)) });
  return Object.fromEntries(entries.map((entry) => [entry.name, result(entry)]));
}

export function time(ms) {
  if (ms < 1) return `${(ms * 1000).toFixed(1)} µs`;
  return ms < 10_000 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 0)}x`;
export const memory = ({ mib }) => `${mib.toFixed(0)} MiB`;
export const goal = (text, met) => `${text}: ${met ? "met" : "MISSED"}`;

export function table(...rows) {
  const [titles, ...rest] = rows;
  console.log(`\n${[titles, titles.map(() => "---"), ...rest].map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}
