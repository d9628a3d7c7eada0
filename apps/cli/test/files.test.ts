import { appendFileSync, chmodSync, lstatSync, mkdirSync, statSync, symlinkSync, truncateSync } from "node:fs";
import { armour } from "@armour/codec";
import { describe, expect } from "vitest";
import { BIG, BIG_TEXT, breakChecksum, has, ONE, TWO_FIELDS, test } from "./command.js";

describe("-o", () => {
  test("a new file has the usual permissions", ({ box }) => {
    box.write("in", ONE);
    expect(box.shell("umask 027; armour decode in -o out").status).toBe(0);
    expect([`${box.read("out")}`, statSync(box.path("out")).mode & 0o777]).toEqual(["hello", 0o640]);
    expect(box.files()).toEqual(["in", "out"]);
  });

  test("an existing file needs --force, and keeps its permissions", ({ box }) => {
    box.write("out", "old");
    chmodSync(box.path("out"), 0o600);
    expect(box.run(["decode", "-o", "out"], ONE)).toMatchObject({ status: 2, err: expect.stringContaining("--force") });
    expect(`${box.read("out")}`).toBe("old");
    expect(box.run(["decode", "-o", "out", "--force"], ONE).status).toBe(0);
    expect([`${box.read("out")}`, statSync(box.path("out")).mode & 0o777]).toEqual(["hello", 0o600]);
  });

  test("a file that appears during the run is not replaced", async ({ box }) => {
    const { child, ended, send } = box.start(["decode", "-o", "out"]);
    await send(BIG_TEXT);
    box.write("out", "theirs");
    child.stdin.end();
    expect([(await ended).status, `${box.read("out")}`, box.files()]).toEqual([2, "theirs", ["out"]]);
  });

  test("pipes and devices are written to, not replaced", ({ box }) => {
    box.write("in", ONE);
    const script = "mkfifo pipe; cat pipe & armour decode in -o pipe; wait; armour decode in -o /dev/stdout > file";
    expect([box.shell(script).out, `${box.read("file")}`]).toEqual(["hello", "hello"]);
    expect(lstatSync(box.path("pipe")).isFIFO()).toBe(true);
  });
});

describe("-o for an open descriptor", () => {
  test.for([
    ["armour decode in -o /dev/fd/3 3> log", "hello"],
    ["armour decode in -o /dev/stderr --force 2>> log", "old hello"],
    ["ln -s /dev/fd/7 link; armour decode in -o link --force 7>> log", "old hello"],
    ["{ printf '(' >&3; armour decode in -o /dev/fd/3; printf ')' >&3; } 3> log", "(hello)"],
    ["armour decode --each in in -o /dev/fd/3 3>> log", "old hellohello"],
    ...(process.platform === "linux" ? [["exec 3>> log; (armour decode in -o /proc/$$/fd/3 3>&-)", "old hello"]] : []),
  ])("writes to its file, and does not replace it: %s", ([script, log], { box }) => {
    box.write("in", ONE);
    box.write("log", "old ");
    const { ino } = statSync(box.path("log"));
    expect([box.shell(script).status, `${box.read("log")}`, statSync(box.path("log")).ino]).toEqual([0, log, ino]);
  });

  test.for(["-o /dev/fd/3 --force 3< log", "-o /dev/fd/99 --force"])("is refused in %s", (flags, { box }) => {
    box.write("in", ONE);
    box.write("log", "old");
    expect([box.shell(`armour decode in ${flags}`).status, `${box.read("log")}`]).toEqual([2, "old"]);
  });
});

test("files whose ids differ only past 2^53, as on NTFS, are not taken for one", ({ box }) => {
  box.write("in", ONE);
  box.write("key", "old");
  box.write(
    "ids.cjs",
    `const fs = require("node:fs");
    for (const [name, id] of [["statSync", 2n ** 60n], ["fstatSync", 2n ** 60n + 1n]]) {
      const real = fs[name];
      fs[name] = (file, options) => {
        const stats = real(file, options);
        if (file === "key" || file === 1) stats.ino = options?.bigint ? id : Number(id);
        return stats;
      };
    }`,
  );
  expect(box.shell("NODE_OPTIONS='-r ./ids.cjs' armour decode in -o key --force > log").status).toBe(0);
  expect([`${box.read("key")}`, `${box.read("log")}`]).toEqual(["hello", ""]);
});

// Unlike `each`, `describe.for` takes no notice of `skipIf`.
describe.skipIf(!has("setfacl")).each(["u::rw,g::-,o::-", "u::rwx,u:1001:rw,g::r,g:1002:rwx,m::rwx,o::r"])(
  "under the default ACL %s",
  (acl) => {
    test.for([
      ["-o dir/a", "dir"],
      ["-o link --force", "dir"],
      ["-d dir", "dir"],
      ["-d dir/new", "dir/new"],
    ])("a new file from %s gets what any other gets", ([flags, folder], { box }) => {
      box.write("in", ONE);
      const made = box.shell(`mkdir dir && setfacl -dm ${acl} dir && ln -s dir/a link && armour decode in ${flags}`);
      expect(made).toMatchObject({ status: 0, err: "" });
      const [ours, usual] = ["a", "b"].map((name) => box.shell(`cd ${folder}; touch b; getfacl -cn ${name}`).out);
      expect([ours, usual]).toEqual([usual, expect.stringContaining("other::")]);
    });

    test("a message's folder gets what any other gets", ({ box }) => {
      box.write("in", ONE);
      box.shell(`mkdir -m g+s dir && setfacl -dm ${acl} dir && armour decode --each in -d dir; mkdir dir/other`);
      const [ours, usual] = ["in-1", "other"].map(
        (name) => box.shell(`cd dir/${name}; stat -c %a .; getfacl -cn .`).out,
      );
      expect([ours, usual]).toEqual([usual, expect.stringMatching(/^2.*other::/s)]);
    });
  },
);

describe("a run that fails", () => {
  const untouched = (box, others = []) =>
    expect([`${box.read("out")}`, box.files()]).toEqual(["old", [...others, "out"]]);

  test.for([
    ["decode"],
    ["decode", "--json"],
    ["decode", "-o", "out", "--force"],
    ["decode", "-d", "new/folder"],
    ["repair"],
    ["repair", "-o", "out", "--force"],
  ])("on its checksum writes nothing: %s %s", (args, { box }) => {
    box.write("out", "old");
    expect(box.run(args, breakChecksum(BIG_TEXT))).toMatchObject({ status: 1, out: "" });
    untouched(box);
  });

  test("for want of space leaves the old file", ({ box }) => {
    box.write("out", "old");
    box.write("in", BIG_TEXT);
    for (const flags of ["-o out --force", "-d .", ""]) {
      const result = box.shell(`ulimit -f 1000; armour decode in ${flags}`);
      expect(result).toMatchObject({ status: 2, out: "", err: expect.stringContaining("cannot write") });
    }
    untouched(box, ["in"]);
  });

  test.skipIf(process.platform !== "linux")("on a full device says so", ({ box }) => {
    box.write("in", ONE);
    for (const redirect of ["-o", ">"]) {
      expect(box.shell(`armour decode in ${redirect} /dev/full`)).toMatchObject({
        status: 2,
        err: expect.stringMatching(/no space/),
      });
    }
  });

  test.for([
    ["SIGINT", ["-o", "out", "--force"]],
    ["SIGTERM", ["-d", "."]],
    ["SIGTERM", []],
  ])("by %s removes its temporary files, which were private: %j", async ([signal, flags], { box }) => {
    box.write("out", "old");
    const { child, ended, send } = box.start(["decode", ...flags]);
    await send(BIG_TEXT.slice(0, -100));
    const temporary = box.files().filter((name) => name !== "out");
    expect(temporary.length > 0).toBe(flags.length > 0);
    expect(temporary.filter((name) => statSync(box.path(name)).mode & 0o077)).toEqual([]);
    child.kill(signal);
    expect(await ended).toMatchObject({ signal, err: "" });
    untouched(box);
  });

  test.for(["encode", "decode"])(
    "by a signal in the middle of a plain file stops there: %s",
    async (command, { box }) => {
      box.write("out", "old");
      box.write("in", "");
      // All of it is a hole, and far more than could be read before the test is given up.
      truncateSync(box.path("in"), 2 ** 38);
      const { child, ended } = box.start([
        command,
        "in",
        "-o",
        "out",
        "--force",
        ...(command === "encode" ? ["-z"] : []),
      ]);
      await expect.poll(() => box.files().length, { timeout: 30_000 }).toBe(3);
      child.kill("SIGINT");
      expect(await ended).toMatchObject({ signal: "SIGINT", err: "" });
      untouched(box, ["in"]);
    },
  );

  test("by a signal while a named pipe has no writer stops there", async ({ box }) => {
    box.write("out", "old");
    box.shell("mkfifo in");
    const { child, ended } = box.start(["decode", "in", "-o", "out", "--force"]);
    await expect.poll(() => box.files().length, { timeout: 30_000 }).toBe(3);
    child.kill("SIGTERM");
    expect(await ended).toMatchObject({ signal: "SIGTERM", err: "" });
    untouched(box, ["in"]);
  });

  test("by a signal while the reader is busy, and has nothing to give, stops there", async ({ box }) => {
    box.write("out", "old");
    // One piece of input, which inflates to a field that is not asked for. The message after it would get a warning.
    const zeros = armour({ content: { a: "1", zeros: new Uint8Array(60_000_000) }, compress: true });
    box.write("in", zeros + breakChecksum(ONE));
    // The signal comes just as that piece has been read.
    box.write(
      "tmp/first.cjs",
      `const fs = require("node:fs");
      const { readSync } = fs;
      fs.readSync = (...args) => {
        const count = readSync(...args);
        if (count === fs.statSync("in").size) process.kill(process.pid, "SIGTERM");
        return count;
      };`,
    );
    const flags = "--message 1 --field a -o out --force";
    const { out } = box.shell(`NODE_OPTIONS='-r ./tmp/first.cjs' armour decode in ${flags} 2>&1; echo $?`);
    expect(out.replace(/.*Terminated.*\n/, "")).toBe("143\n");
    box.shell("rm tmp/first.cjs");
    untouched(box, ["in"]);
  });

  test.for([
    ["grows", (path) => appendFileSync(path, "more")],
    ["shrinks", (path) => truncateSync(path, 2)],
  ])("because a file %s writes nothing", async ([, change], { box }) => {
    box.write("out", "old");
    box.write("in", "12345");
    // The file's size is taken before standard input is drained, and its bytes are read after.
    const { child, ended, send } = box.start(["encode", "-", "in", "-o", "out", "--force"]);
    await send(BIG);
    change(box.path("in"));
    child.stdin.end();
    expect(await ended).toMatchObject({ status: 2, err: expect.stringContaining("in: its size changed") });
    untouched(box, ["in"]);
  });
});

test("memory does not grow with the file", ({ box }) => {
  const MIB = 2 ** 20;
  box.write("in", "");
  truncateSync(box.path("in"), 200 * MIB);
  box.write("peak.cjs", 'process.on("exit", () => console.log(process.resourceUsage().maxRSS * 1024));');
  const peaks = ["encode in -o text", "decode text -o out"].map((args) =>
    Number.parseInt(box.shell(`NODE_OPTIONS='-r ./peak.cjs' armour ${args}`).out, 10),
  );
  expect(statSync(box.path("out")).size).toBe(200 * MIB);
  expect(Math.max(...peaks)).toBeLessThan(128 * MIB);
});

test("memory does not grow with the count of files that encode reads", ({ box }) => {
  box.write("peak.cjs", 'process.on("exit", () => console.log(process.resourceUsage().maxRSS / 1024));');
  const { out } = box.shell("truncate -s 256K {1..800}.in; NODE_OPTIONS='-r ./peak.cjs' armour encode *.in -o text");
  expect(Number.parseInt(out, 10)).toBeLessThan(160);
});

test("a closed pipe ends the run quietly", ({ box }) => {
  box.write("in", BIG_TEXT);
  expect(box.shell("set -o pipefail; armour decode in | head -c 1 | wc -c")).toMatchObject({ status: 0, err: "" });
});

test("a pipe that another program has made non-blocking loses nothing", ({ box }) => {
  box.write("in", BIG_TEXT);
  // Node makes a pipe non-blocking when it opens a stream on it.
  box.write("first.cjs", "process.stdout;");
  const { bytes } = box.shell("NODE_OPTIONS='-r ./first.cjs' armour decode in | { sleep 1; cat; }");
  expect(bytes.equals(BIG)).toBe(true);
});

describe("-d", () => {
  test("each field becomes a file, in a folder that is made if need be", ({ box }) => {
    box.write("tmp/in", TWO_FIELDS);
    expect(box.shell("umask 027; armour decode tmp/in -d a/b && rm tmp/in").status).toBe(0);
    expect(["a/b", "a/b/b.bin"].map((name) => statSync(box.path(name)).mode & 0o777)).toEqual([0o750, 0o640]);
    expect([box.files(), `${box.read("a/b/a.txt")}`]).toEqual([["a", "a/b", "a/b/a.txt", "a/b/b.bin"], "hello"]);
  });

  test.for(["../up", "/root", "a/b", "a\\b", "..", ".", "", "a\nb", "a\0", "\x1b[2J", "GOOD", "x".repeat(256)])(
    "the name %j stops the run before any file appears",
    (name, { box }) => {
      const { status, err } = box.run(
        ["decode", "-d", "out"],
        armour({
          content: [
            ["good", "1"],
            [name, "2"],
          ],
        }),
      );
      expect([status, box.files()]).toEqual([1, []]);
      expect(err).toMatch(/^armour: [ -~…]*unsafe as a file name\nhint: .*\n$/);
    },
  );

  test("one existing file stops them all", ({ box }) => {
    box.write("b.bin", "old");
    expect([box.run(["decode", "-d", "."], TWO_FIELDS).status, box.files()]).toEqual([2, ["b.bin"]]);
  });

  test("a folder in the way stops them all, even with --force", ({ box }) => {
    box.write("a.txt", "old");
    mkdirSync(box.path("b.bin"));
    expect([box.run(["decode", "-d", ".", "--force"], TWO_FIELDS).status, `${box.read("a.txt")}`]).toEqual([2, "old"]);
  });

  test("a link is never followed", ({ box }) => {
    mkdirSync(box.path("out"));
    box.write("victim", "old");
    symlinkSync("../victim", box.path("out/a.txt"));
    symlinkSync("../absent", box.path("out/b.bin"));
    expect(box.run(["decode", "-d", "out"], TWO_FIELDS).status).toBe(2);
    expect(box.run(["decode", "-d", "out", "--force"], TWO_FIELDS).status).toBe(0);
    expect([`${box.read("victim")}`, `${box.read("out/a.txt")}`]).toEqual(["old", "hello"]);
    expect(box.files()).toEqual(["out", "out/a.txt", "out/b.bin", "victim"]);
  });
});
