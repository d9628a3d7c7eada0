import { lstatSync, readlinkSync } from "node:fs";
import { describe, expect } from "vitest";
import { BIG_TEXT, ONE, test } from "./command.js";

describe("a .. after a link goes where the system takes it", () => {
  function setUp(box) {
    box.write("in", ONE);
    box.shell("mkdir -p real/sub; ln -s real/sub ln; echo near > a; echo far > real/a");
  }
  const both = (box) => [`${box.read("a")}`, `${box.read("real/a")}`];

  test.for(["-o ln/../a", "-d ln/..", "-d ln/../", "-d new/../ln/.."])("in %s", (flags, { box }) => {
    setUp(box);
    expect(box.shell(`armour decode in ${flags}`)).toMatchObject({ status: 2, err: expect.stringMatching(/exists/) });
    expect(box.shell(`armour decode in ${flags} --force`).status).toBe(0);
    expect(both(box)).toEqual(["near\n", "hello"]);
  });

  test("in the target of another link", ({ box }) => {
    setUp(box);
    box.shell("ln -s ../a real/sub/up; ln -s ln/up out; armour decode in -o out --force");
    expect(both(box)).toEqual(["near\n", "hello"]);
  });

  test("in a folder that is yet to be made", ({ box }) => {
    setUp(box);
    expect(box.shell("armour decode in -d ln/../out && cat real/out/a && test ! -e out")).toMatchObject({
      status: 0,
      out: "hello",
    });
  });

  test("in TMPDIR and in an input", ({ box }) => {
    setUp(box);
    box.write("real/big", BIG_TEXT);
    const script = "mkdir real/spool; TMPDIR=ln/../spool armour decode ln/../big | wc -c";
    expect(Number(box.shell(script).out)).toBe(3_000_000);
  });
});

test("a folder in the way is found even behind one that is yet to be made", ({ box }) => {
  box.shell("mkdir a; echo kept > a/file");
  expect(box.run(["decode", "-d", "new/..", "--force"], ONE).err).toContain("is a folder");
  expect(`${box.read("a/file")}`).toBe("kept\n");
});

describe("-o on a link", () => {
  test("that dangles writes its target, with --force only", ({ box }) => {
    box.shell("mkdir sub; ln -s sub/next out; ln -s new sub/next");
    expect(box.run(["decode", "-o", "out"], ONE)).toMatchObject({ status: 2, err: expect.stringMatching(/--force/) });
    expect(box.run(["decode", "-o", "out", "--force"], ONE).status).toBe(0);
    expect([readlinkSync(box.path("out")), `${box.read("sub/new")}`]).toEqual(["sub/next", "hello"]);
  });

  test.skipIf(process.platform !== "linux").for([
    ["to itself", "out"],
    ["into no folder", "none/new"],
    ["to a name that is not UTF-8", "$'caf\\xe9'"],
  ])("%s writes nothing", ([, target], { box }) => {
    box.shell(`ln -s ${target} out`);
    expect(box.run(["decode", "-o", "out", "--force"], ONE).status).toBe(2);
    expect([box.shell("ls -A").out, lstatSync(box.path("out")).isSymbolicLink()]).toEqual(["out\ntmp\n", true]);
  });
});

test.for(["-o", "-d"])("%s refuses an empty path, such as an unset variable gives", (flag, { box }) => {
  expect([box.run(["decode", flag, ""], ONE).status, box.files()]).toEqual([2, []]);
});

test("-o follows a link where readlink gives a string, as under Deno", ({ box }) => {
  box.write("in", ONE);
  box.write(
    "deno.cjs",
    'const fs = require("node:fs"), real = fs.readlinkSync; fs.readlinkSync = (path) => real(path);',
  );
  const { status } = box.shell("ln -s key link; NODE_OPTIONS='-r ./deno.cjs' armour decode in -o link --force");
  expect([status, `${box.read("key")}`]).toEqual([0, "hello"]);
});
