// Runs the built command, in a folder of each test's own, with TMPDIR inside it so that leftovers show.
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import {
  closeSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { armour } from "@armour/codec";
import { test as base } from "vitest";
import { runWarm } from "./warm.js";

const BIN = fileURLToPath(new URL("../dist/armour.cjs", import.meta.url));

export const COMMANDS = ["encode", "decode", "inspect", "verify", "repair", "salvage", "completion"];

export const noise = (size) => createHash("shake128", { outputLength: size }).digest();
export const has = (program) => spawnSync("sh", ["-c", `command -v ${program}`]).status === 0;

export const ONE = armour({ object: "NOTE", headers: { Version: "1" }, content: { a: "hello" } });
export const TWO_FIELDS = armour({ content: { "a.txt": "hello", "b.bin": Uint8Array.of(0, 255) } });
/** Longer than anything that the command holds in memory. */
export const BIG = noise(3_000_000);
export const BIG_TEXT = armour({ content: { big: BIG } });
export const breakChecksum = (text) => text.replace(/\n=.{22}==\n/, `\n=${"A".repeat(22)}==\n`);

/** Runs it in a thread that is warm already. The files that stand in for its pipes have no names. */
function runInThread(args, { input, ...options }) {
  const ends = [input, "", ""].map((data) => {
    const path = join(options.cwd, "tmp/pipe");
    writeFileSync(path, data);
    const [reading, writing] = [openSync(path, "r"), openSync(path, "a")];
    unlinkSync(path);
    return { reading, writing };
  });
  try {
    const status = runWarm(args, { ...options, stdio: [ends[0].reading, ends[1].writing, ends[2].writing] });
    return { status, stdout: readFileSync(ends[1].reading), stderr: readFileSync(ends[2].reading) };
  } finally {
    for (const descriptor of ends.flatMap(Object.values)) closeSync(descriptor);
  }
}

const runInProcess = (args, options) => spawnSync(process.execPath, [BIN, ...args], options);
const runQuickly = process.env.LONG_TESTS ? runInProcess : runInThread;

function sandbox(folder) {
  const path = (name) => join(folder, name);
  mkdirSync(path("tmp"));
  const env = {
    ...process.env,
    TMPDIR: path("tmp"),
    NODE: process.execPath,
    BIN,
    TERM: "xterm",
    NO_COLOR: "",
    FORCE_COLOR: undefined,
    npm_command: "",
    NODE_EXTRA_CA_CERTS: undefined,
  };
  const options = { cwd: folder, env, maxBuffer: 2 ** 26, timeout: 50_000 };
  const finish = ({ status, stdout, stderr }) => ({ status, bytes: stdout, out: `${stdout}`, err: `${stderr}` });
  const prelude = `armour() { '${process.execPath}' '${BIN}' "$@"; }`;
  return {
    path,
    env,
    write: (name, data) => writeFileSync(path(name), data),
    read: (name) => readFileSync(path(name)),
    /** Everything in the folder, at any depth. */
    files: () =>
      readdirSync(folder, { recursive: true })
        .filter((name) => name !== "tmp")
        .sort(),
    /** For what does not depend on being a process. Under `npm run test:long` it is the same as `spawn`. */
    run: (args, input = "") => finish(runQuickly(args, { ...options, input })),
    spawn: (args, input = "") => finish(runInProcess(args, { ...options, input })),
    shell: (script) => finish(spawnSync("bash", ["-c", `${prelude}; ${script}`], options)),
    /** Runs `script` on a pseudo-terminal, and gives all that was shown there. tmp/seen holds it as it appears. */
    terminal(script, input = "") {
      writeFileSync(path("tmp/script"), `${prelude}; stty cols 80; ${script}`);
      const { status, out } = finish(
        spawnSync("script", ["-qfec", "bash tmp/script", "tmp/seen"], { ...options, input }),
      );
      return { status, shown: out.replaceAll("\r\n", "\n") };
    },
    /** `launcher` is a command line that runs the rest. */
    start(args, launcher = []) {
      const [program, ...rest] = [...launcher, process.execPath, BIN, ...args];
      const child = spawn(program, rest, options);
      child.stdin.on("error", () => {});
      const errors = [];
      child.stderr.on("data", (data) => errors.push(data));
      const ended = once(child, "close").then(([status, signal]) => ({ status, signal, err: errors.join("") }));
      return { child, ended, send: (data) => new Promise((resolve) => child.stdin.write(data, resolve)) };
    },
  };
}

export const test = base.extend({
  box: async ({ task: _ }, use) => {
    const folder = mkdtempSync(join(tmpdir(), "armour-test-"));
    await use(sandbox(folder));
    rmSync(folder, { recursive: true });
  },
});
