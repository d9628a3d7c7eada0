// Files of 4 MiB and more are read and written on the thread pool.
import { statSync, truncateSync } from "node:fs";
import { armour } from "@armour/codec";
import { describe, expect } from "vitest";
import { breakChecksum, noise, test } from "./command.js";

const MIB = 2 ** 20;
const LARGE = noise(7 * MIB + 1234);
const LARGE_TEXT = armour({ content: { in: LARGE } });

/** Runs a line with `code` done first, inside the command's process. */
function after(box, code, line) {
  box.write("tmp/first.cjs", `const fs = require("node:fs"); ${code}`);
  return box.shell(`NODE_OPTIONS='-r ./tmp/first.cjs' ${line}`);
}

/** Delays each call, and reports the most of each kind that were in flight at once, and any at a close. */
const WATCH = `const busy = { read: 0, writev: 0 }, most = { ...busy, atClose: 0 }, open = new Set();
  for (const name in busy) {
    const call = fs[name];
    fs[name] = (descriptor, ...args) => {
      const done = args.pop();
      most[name] = Math.max(most[name], ++busy[name]);
      open.add(descriptor);
      setTimeout(call, 5, descriptor, ...args, (...result) => (busy[name]--, open.delete(descriptor), done(...result)));
    };
  }
  const close = fs.closeSync;
  fs.closeSync = (descriptor) => ((most.atClose += open.has(descriptor)), close(descriptor));
  process.on("exit", () => fs.writeFileSync("tmp/most", JSON.stringify(most)));`;

function watch(box, line) {
  const { status } = after(box, WATCH, line);
  return { status, ...JSON.parse(box.read("tmp/most")) };
}

describe.for([
  ["encode", LARGE, Buffer.from(LARGE_TEXT)],
  ["decode", LARGE_TEXT, LARGE],
])("%s", ([command, input, output]) => {
  const line = `armour ${command} in -o out --force`;
  function setUp(box) {
    box.write("in", input);
    box.write("out", "old");
  }
  const expectUntouched = (box) =>
    expect([`${box.read("out")}`, box.files().filter((name) => !name.startsWith("tmp"))]).toEqual([
      "old",
      ["in", "out"],
    ]);

  test.for(["-o out --force", "> out"])("keeps one slow read and one slow write in flight: %s", (to, { box }) => {
    setUp(box);
    expect(watch(box, `armour ${command} in ${to}`)).toEqual({ status: 0, read: 1, writev: 1, atClose: 0 });
    expect(box.read("out").equals(output)).toBe(true);
  });

  test("finishes a write that was short", ({ box }) => {
    setUp(box);
    const short = "const { writev } = fs; fs.writev = (to, [first], done) => writev(to, [first.subarray(0, 9)], done);";
    expect(after(box, short, line).status).toBe(0);
    expect(box.read("out").equals(output)).toBe(true);
  });

  test.for([5 * MIB, output.length - 200_000, output.length - 1])(
    "reports a write that fails at byte %i",
    (at, { box }) => {
      setUp(box);
      const result = box.shell(`ulimit -f ${Math.floor(at / 1024)}; ${line}`);
      expect(result).toMatchObject({
        status: 2,
        err: expect.stringMatching(/^armour: out: cannot write: .*too large/),
      });
      expectUntouched(box);
    },
  );

  test.for([
    ["read", "in: cannot read"],
    ["writev", "out: cannot write"],
  ])("reports one failed %s among many that work", ([name, message], { box }) => {
    setUp(box);
    const failing = `const call = fs.${name}; let count = 0;
      const error = Object.assign(new Error("EIO: i/o error"), { code: "EIO" });
      fs.${name} = (...args) => (++count === 3 ? args.pop()(error) : call(...args));`;
    expect(after(box, failing, line)).toMatchObject({ status: 2, err: expect.stringContaining(`${message}: EIO`) });
    expectUntouched(box);
  });

  test("prints nothing if the file in which the output waits cannot be written", ({ box }) => {
    setUp(box);
    const result = box.shell(`ulimit -f ${5 * 1024}; armour ${command} in`);
    expect(result).toMatchObject({ status: 2, out: "", err: expect.stringMatching(/temporary file .*too large/) });
  });

  test("cleans up after a signal that comes during a write", ({ box }) => {
    setUp(box);
    const signalled = `const { writev } = fs; let count = 0;
      fs.writev = (...args) => (writev(...args), ++count === 3 && process.kill(process.pid, "SIGTERM"));`;
    expect(after(box, signalled, line).status).toBe(128 + 15);
    expectUntouched(box);
  });

  test("ends quietly on a closed pipe", ({ box }) => {
    setUp(box);
    expect(box.shell(`set -o pipefail; armour ${command} in | head -c 1`)).toMatchObject({ status: 0, err: "" });
  });
});

test("a refusal closes no file under a read or a write", ({ box }) => {
  box.write("in", breakChecksum(LARGE_TEXT) + LARGE_TEXT);
  expect(watch(box, "armour decode in -o out")).toMatchObject({ status: 1, atClose: 0 });
  expect(box.files()).toEqual(["in", "tmp/first.cjs", "tmp/most"]);
});

test("a small file never goes to the thread pool", ({ box }) => {
  box.write("in", noise(MIB));
  expect(watch(box, "armour encode in -o out")).toEqual({ status: 0, read: 0, writev: 0, atClose: 0 });
});

test("memory does not grow with the file", ({ box }) => {
  box.write("in", "");
  truncateSync(box.path("in"), 200 * MIB);
  const peak = 'process.on("exit", () => fs.writeSync(1, String(process.resourceUsage().maxRSS * 1024)));';
  const peaks = ["encode in -o text", "decode text -o out"].map((args) =>
    Number(after(box, peak, `armour ${args}`).out),
  );
  expect(statSync(box.path("out")).size).toBe(200 * MIB);
  expect(Math.max(...peaks)).toBeLessThan(128 * MIB);
});
