import { existsSync } from "node:fs";
import { unarmour } from "@armour/codec";
import { describe, expect } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { breakChecksum, COMMANDS, ONE, test } from "./command.js";

test.for(["--help", ...COMMANDS.map((name) => `${name} --help`)])(
  "armour %s opens with examples and fits 80 columns",
  (args, { box }) => {
    const { status, out } = box.run(args.split(" "));
    expect([status, out.split("\n")[0]]).toEqual([0, "Examples:"]);
    expect(out.split("\n").filter((line) => line.length > 80)).toEqual([]);
  },
);

test.for(["--version", "-V", ...COMMANDS.map((name) => `${name} --version`), "decode in -V"])(
  "armour %s prints the package's version",
  (args, { box }) => {
    expect(box.run(args.split(" "))).toMatchObject({ status: 0, out: `${manifest.version}\n` });
  },
);

test("a mistyped command or flag gets a suggestion, and none gets the help", ({ box }) => {
  expect(box.run(["decod"])).toMatchObject({
    status: 2,
    err: "armour: unknown command 'decod'\nhint: did you mean decode?\n",
  });
  expect(box.run(["decode", "--jsn"]).err).toContain("did you mean --json?");
  expect(box.run([])).toMatchObject({ status: 2, err: expect.stringContaining("Usage:") });
});

test.for([
  ["encode --label KEY", "did you mean --object?"],
  ["encode --type=KEY", "did you mean --object?"],
  ["decode --label KEY", "--object is a flag of encode"],
  ["--label KEY", "--object is a flag of encode"],
  ["decode -z", "-z is a flag of encode"],
  ["decode -f", "did you mean --field or --force? The FILE to read needs no flag"],
  ["verify --input m.txt", "the FILE to read needs no flag"],
  ["decode --dir out", "did you mean --directory?"],
  ["decode --keep-going", "did you mean --each?"],
  ["repair --all", "did you mean --each?"],
  ["repair a b", "add --each to read them all"],
  ["repair -d out", "add --each, or write one file with -o FILE"],
  ["inspect -j", "did you mean --json?"],
  ["unarmour m.txt", "did you mean decode?"],
  ["Check", "did you mean verify?"],
  ["help decod", "did you mean decode?"],
  ["help unarmor", "did you mean decode?"],
  ["xyzzy", "--help shows how to use it"],
])("armour %s gets the hint: %s", ([typed, hint], { box }) => {
  const { status, out, err } = box.run(typed.split(" "));
  expect([status, out, err.split("\n")[1]]).toEqual([2, "", `hint: ${hint}`]);
});

test("a flag's value is a value, whatever flag it looks like", ({ box }) => {
  const { out } = box.run(["encode", "-f", "-Vx=1", "-f", "-hx=2", "-f", "--color=always"]);
  expect([...unarmour(out).content.keys()]).toEqual(["-Vx", "-hx", "--color"]);
  for (const name of ["-Vout", "--version", "--help"]) box.run(["decode", "-o", name], ONE);
  expect(box.files()).toEqual(["--help", "--version", "-Vout"]);
});

test.for([
  ["m.txt", "decode m.txt"],
  ["-d m.txt", "decode m.txt"],
  ["m.txt -d", "decode m.txt"],
  ["--decode m.txt -o out", "decode m.txt -o out"],
  ["-d keys m.txt", "decode -d keys m.txt"],
  ["-d", "decode"],
  ["bad.txt", "decode bad.txt"],
  ["m.txt bad.txt", "inspect m.txt bad.txt"],
  ["--each m.txt bad.txt", "decode --each m.txt bad.txt"],
  ["'a b'", "encode 'a b'"],
  ["-d 'a b'", "encode 'a b'"],
  ["-z 'a b' -o m.txt", "encode -z 'a b' -o m.txt"],
  ["-z", "encode -z"],
  ["--nonsense m.txt", "decode m.txt"],
  ["-o out decode m.txt", "decode -o out m.txt"],
])("armour %s suggests armour %s", ([typed, meant], { box }) => {
  box.write("m.txt", `Hello,\n${ONE.replace(/^/gm, "> ")}`);
  box.write("bad.txt", breakChecksum(ONE));
  box.write("a b", "prose");
  const { status, out, err } = box.shell(`armour ${typed}`);
  expect([status, out, err.split("\n")[1]]).toEqual([2, "", `hint: did you mean: armour ${meant}`]);
});

describe.skipIf(!existsSync("/proc/self/cmdline"))("an argument that is not UTF-8", () => {
  test("gets a warning if it is a field's text or name, but a true U+FFFD does not", ({ box }) => {
    expect(box.shell("armour encode -f $'v=caf\\xe9'")).toMatchObject({
      status: 0,
      err: expect.stringMatching(/not UTF-8.*-F/),
    });
    expect(box.shell("armour encode -F $'caf\\xe9=/dev/null'").err).toMatch(/field name.*not UTF-8/);
    expect(box.spawn(["encode", "-f", "v=caf\ufffd"])).toMatchObject({ status: 0, err: "" });
  });

  test.for(["decode in --force -o", "decode in -d", "encode"])(
    "is not taken for another file by %s",
    (command, { box }) => {
      box.write("in", ONE);
      box.write("caf\ufffd", "other");
      const result = box.shell(`armour ${command} $'caf\\xe9'`);
      expect(result).toMatchObject({ status: 2, out: "", err: expect.stringContaining("not UTF-8") });
      expect(box.spawn(["encode", "caf\ufffd"]).status).toBe(0);
      expect(`${box.read("caf\ufffd")}`).toBe("other");
    },
  );
});
