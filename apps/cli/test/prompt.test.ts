// The password's prompt, in an interactive shell on a real pseudo-terminal.
import { spawn } from "node:child_process";
import { sign } from "@armour/crypt-rsa";
import { describe, expect, onTestFinished } from "vitest";
import { has } from "./command.js";
import { FOR_LOCKED, KEY, PLAIN, test } from "./rsa.js";

const PROMPT = /Password for locked: /;
const STATUS = /\[(\d+)\]> /;

/** `first` is run in the command's process before the command. */
async function openShell(box, { first = "", TERM = "xterm" } = {}) {
  box.write("in", FOR_LOCKED);
  box.write("tmp/first.cjs", `require("node:fs").writeFileSync("tmp/pid", String(process.pid)); ${first}`);
  // With its own line editing, bash would put the terminal right after a command that had not.
  box.write("tmp/rc", `PS1='[$?]> '; HISTFILE=; ulimit -c 0; alias armour='"$NODE" -r ./tmp/first.cjs "$BIN"'`);
  const line = "bash --noediting --rcfile tmp/rc -i";
  const child = spawn("script", ["-qfec", line, "/dev/null"], { cwd: box.path(""), env: { ...box.env, TERM } });
  onTestFinished(() => child.kill("SIGKILL"));
  const shell = {
    shown: "",
    /** Types `keys`, and gives the match of `pattern` in what is shown after that. */
    async type(keys, pattern) {
      const start = shell.shown.length;
      child.stdin.write(keys);
      await expect.poll(() => shell.shown.slice(start), { timeout: 30_000, interval: 10 }).toMatch(pattern);
      return pattern.exec(shell.shown.slice(start));
    },
    status: async (keys) => Number((await shell.type(keys, STATUS))[1]),
  };
  child.stdout.on("data", (data) => {
    shell.shown += data;
  });
  await shell.type("", STATUS);
  return shell;
}

const WITHOUT_STTY = 'require("node:child_process").execFileSync = () => { throw new Error("not here"); };';

describe.skipIf(process.platform !== "linux" || !has("script") || !has("setsid"))("a password is asked for", () => {
  test.for([{}, { TERM: "dumb" }, { first: WITHOUT_STTY }])(
    "unseen, with Backspace and Ctrl-U, while the message comes through a pipe: %j",
    async (options, { box, rsa: _ }) => {
      const shell = await openShell(box, options);
      await shell.type("cat in | armour rsa decrypt -k locked\r", PROMPT);
      expect(await shell.status("wrong\x15throwawax\x7fy\r")).toBe(0);
      expect([shell.shown.includes(PLAIN), /throw|wrong/.test(shell.shown)]).toEqual([true, false]);
      await shell.type("stty -a\r", / echo /);
    },
  );

  test.for([
    ["verify -k locked --signature forged in", 1, undefined],
    ["decrypt -k locked in -o out", 0, PLAIN],
  ])("again after Ctrl-Z and fg: %s", async ([line, status, written], { box, rsa: _ }) => {
    box.write("forged", sign("other", KEY));
    const shell = await openShell(box);
    await shell.type(`armour rsa ${line}\r`, PROMPT);
    for (const _ of [1, 2]) {
      await shell.type("thr\x1a", STATUS);
      await shell.type("fg\r", PROMPT);
    }
    expect([await shell.status("throwaway\r"), shell.shown.includes("thr")]).toEqual([status, false]);
    if (written) expect(`${box.read("out")}`).toBe(written);
  });

  test.for([
    ["Ctrl-C", "\x03", 130],
    ["Ctrl-\\", "\x1c", 131],
    ["Ctrl-D", "\x04", 2],
    ["SIGHUP", "", 129],
    ["SIGTERM", "", 143],
  ])("until %s, which leaves the terminal as it was", async ([name, keys, status], { box, rsa: _ }) => {
    const shell = await openShell(box);
    // An interactive shell puts the terminal right after a signal, so a script stands in between.
    box.write(
      "tmp/run",
      'trap : INT QUIT; a=$(stty -g); "$NODE" -r ./tmp/first.cjs "$BIN" "$@"; s=$?; [ $a = $(stty -g) ] && exit $s',
    );
    await shell.type("bash tmp/run rsa key locked\r", PROMPT);
    const ended = shell.status(keys);
    if (keys === "") process.kill(Number(box.read("tmp/pid")), name);
    expect([await ended, shell.shown.includes("no password was typed")]).toEqual([status, name === "Ctrl-D"]);
  });

  test("only once the files have been looked at", async ({ box, rsa: _ }) => {
    const shell = await openShell(box);
    for (const line of [
      "decrypt -k locked lost",
      "decrypt -k locked in -o order.asc",
      "decrypt -k locked in -o lost/out",
      "decrypt -k locked --each lost",
      "decrypt -k locked --each -d order.asc in",
      "sign -k locked in -o in --force",
      "verify -k locked --signature lost in",
      "key locked -o in",
    ])
      expect(await shell.status(`armour rsa ${line}\r`), line).toBe(2);
    expect(shell.shown).not.toMatch(PROMPT);
  });

  test("only where there is a terminal", ({ box, rsa: _ }) => {
    const run = box.shell(`export -f armour; setsid -w bash -c "armour rsa key locked"`);
    expect(run).toMatchObject({ status: 2, err: expect.stringContaining("--password-file") });
  });
});
