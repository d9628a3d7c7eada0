import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect } from "vitest";
import { BIG_TEXT, breakChecksum, ONE, test } from "./command.js";

describe.skipIf(process.platform !== "linux")("a descriptor that the caller did not pass", () => {
  const NUMBERS = Array.from({ length: 22 }, (_, index) => index + 3);

  test("is not read, whether it is Node's, the output's or nobody's", ({ box }) => {
    // Some builds of Node pass /dev/urandom on to their children, so the shell closes whatever it was given.
    const pathsAndClosings = NUMBERS.map((each) => `/dev/fd/${each} ${each}<&-`).join(" ");
    const { status, err } = box.shell(`armour decode --each -o out ${pathsAndClosings}`);
    expect([status, err.match(/(?<=fd\/)\d+(?=: is not open)/g).map(Number)]).toEqual([2, NUMBERS]);
  });

  test.for(["/dev/fd/3", "/dev/fd/5", "/proc/self/fd/7", "/proc/thread-self/fd/8"])(
    "is not written: %s",
    (path, { box }) => {
      expect(box.spawn(["decode", "-o", path], ONE)).toMatchObject({
        status: 2,
        err: expect.stringMatching(/not open/),
      });
    },
  );
});

test.for([
  "armour decode /dev/fd/4 4< in",
  "armour decode <(cat in) -o >(cat); wait $!",
  "cat in | armour decode /dev/fd/5 -o /dev/fd/4 5<&0 4>&1",
])("one that was passed works: %s", (script, { box }) => {
  box.write("in", ONE);
  expect(box.shell(script)).toMatchObject({ status: 0, out: "hello", err: "" });
});

test("/dev/stdin is read when it is a socket", ({ box }) => {
  expect(box.spawn(["decode", "/dev/stdin"], ONE)).toMatchObject({ status: 0, out: "hello" });
});

test.for(["decode -o out", "verify", "rsa key"])(
  "%s fails if Node runs out of work before it is done",
  (line, { box }) => {
    box.write("tmp/first.cjs", 'require("node:fs").read = () => {};');
    const run = box.shell(`echo | NODE_OPTIONS='-r ./tmp/first.cjs' armour ${line}`);
    expect(run).toMatchObject({ status: 2, out: "", err: expect.stringContaining("ended before its work was done") });
    expect(box.files()).toEqual(["tmp/first.cjs"]);
  },
);

test("SIGTERM ends a run whose standard error is full", async ({ box }) => {
  const { child, ended, send } = box.start(["decode", "--each", "-o", "out", ...Array(4000).fill("x".repeat(200))]);
  child.stderr.pause();
  await send("");
  await expect.poll(() => child.stderr.readableLength, { timeout: 30_000 }).toBeGreaterThan(0);
  // Its errors come to a megabyte. It has filled the pipe once it goes to sleep.
  if (process.platform === "linux")
    await expect.poll(() => readFileSync(`/proc/${child.pid}/stat`, "utf8"), { timeout: 30_000 }).toMatch(/\) S /);
  child.kill("SIGTERM");
  await expect.poll(() => child.signalCode, { timeout: 30_000 }).toBe("SIGTERM");
  child.stderr.resume();
  await ended;
  expect(box.files()).toEqual([]);
});

describe.skipIf(spawnSync("unshare", ["-pf", "true"]).status !== 0)("as the first process of a container", () => {
  const UNSHARE = ["unshare", "-pf", "--kill-child"];

  test.for([[[]], [["-o", "out"]]])("SIGTERM ends a wait for input: %j", async ([flags], { box }) => {
    const { child, ended, send } = box.start(["decode", ...flags], UNSHARE);
    await send(BIG_TEXT.slice(0, -100));
    process.kill(Number(readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, "utf8")), "SIGTERM");
    expect([(await ended).status, box.files()]).toEqual([128 + 15, []]);
  });

  test("it runs itself where it may start no child", ({ box }) => {
    box.write("in", ONE);
    const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
    const run = box.shell(`${UNSHARE.join(" ")} "$NODE" ${flag} --allow-fs-read='*' "$BIN" decode in`);
    expect(run).toMatchObject({ status: 0, out: "hello" });
  });

  test("it has the same descriptors and exit status", ({ box }) => {
    box.write("in", ONE + breakChecksum(ONE));
    const { status } = box.shell(
      `${UNSHARE.join(" ")} "$NODE" "$BIN" decode --each /dev/fd/9 -o /dev/fd/5 9< in 5> out`,
    );
    expect([status, `${box.read("out")}`]).toEqual([1, "hello"]);
  });
});
