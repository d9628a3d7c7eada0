import { armour } from "@armour/codec";
import { describe, expect } from "vitest";
import { breakChecksum, has, ONE, test } from "./command.js";

describe("colour in a pipe", () => {
  const coloured = (box, line) => box.shell(`${line} 2>&1`).out.includes("\x1b[");

  test.for(["inspect in", "verify in", "decode in", "repair in", "encode missing", "completion csh", "decode --help"])(
    "is asked for with --color: %s",
    (command, { box }) => {
      box.write("in", breakChecksum(ONE));
      expect(["", "--color always"].map((flag) => coloured(box, `armour ${command} ${flag}`))).toEqual([false, true]);
    },
  );

  test.for([
    ["armour --color=always verify in", true],
    ["FORCE_COLOR=1 armour verify in", true],
    ["FORCE_COLOR=1 armour verify in --color auto", true],
    ["NO_COLOR=1 armour verify in --color always", true],
    ["FORCE_COLOR=0 armour verify in", false],
    ["FORCE_COLOR=1 armour verify in --no-color", false],
    ["FORCE_COLOR=1 armour --color never verify in", false],
    ["armour verify in --color always --json", false],
  ])("with %s is %s", ([line, expected], { box }) => {
    box.write("in", ONE);
    expect(coloured(box, line)).toBe(expected);
  });
});

describe.skipIf(process.platform !== "linux" || !has("script"))("on a terminal", () => {
  test("binary is refused, unless -o - insists", ({ box }) => {
    box.write("in", armour({ content: { a: "a\0b" } }));
    expect(box.terminal("armour decode in")).toMatchObject({ status: 2, shown: expect.stringContaining("binary") });
    expect(box.terminal("armour decode in -o -")).toEqual({ status: 0, shown: "a\0b" });
  });

  test("control characters are shown escaped", ({ box }) => {
    box.write("in", armour({ content: { a: "a\x1b]0;title\x07\tb\u202e\nc" } }));
    expect(box.terminal("armour decode in").shown).toBe("a\\x1b]0;title\\x07\tb\\u202e\nc\n");
  });

  test("colour is on, unless it is turned off", ({ box }) => {
    box.write("in", breakChecksum(ONE));
    for (const command of ["inspect in", "decode in", "--help"]) {
      expect(box.terminal(`armour ${command}`).shown).toContain("\x1b[");
      expect(box.terminal(`NO_COLOR=1 armour ${command}`).shown).not.toContain("\x1b");
    }
    for (const line of ["armour verify in --no-color", "FORCE_COLOR=0 armour verify in"]) {
      expect(box.terminal(line).shown).toMatch(/^in:5: FAILED/);
    }
  });

  test("encode says when it leaves piped text unread, there and nowhere else", ({ box }) => {
    box.write("in", "text");
    const warns = (line) => box.terminal(`${line} > out`).shown.includes("standard input is not read");
    const dropping = ["echo secret | armour encode -f id=7", "armour encode in < other"];
    const sound = [
      "echo a | armour encode in -",
      "echo a | armour encode -F a=/dev/stdin",
      "armour encode in",
      "armour encode in < /dev/null",
    ];
    box.write("other", "secret");
    expect([dropping.filter(warns), sound.filter(warns)]).toEqual([dropping, []]);
    expect(box.run(["encode", "-f", "id=7"], "secret")).toMatchObject({
      out: armour({ content: { id: "7" } }),
      err: "",
    });
  });

  test("decode says that it is waiting for pasted text", ({ box }) => {
    expect(box.terminal("armour decode", `${ONE}\x04`).shown).toMatch(/waiting for pasted text.*hello\n$/s);
  });

  test("the bar is drawn while a plain file is read", ({ box }) => {
    const stopWhenSeen = "for _ in $(seq 300); do grep -qs left tmp/seen && break; sleep 0.1; done; kill $(cat pid)";
    box.write("first.cjs", 'require("node:fs").writeFileSync("pid", String(process.pid));');
    const { shown } = box.terminal(
      `truncate -s 256G in; NODE_OPTIONS='-r ./first.cjs' armour verify in & ${stopWhenSeen}; wait`,
    );
    expect(shown).toMatch(/\[[#.]{20}\] +\d+% .*B\/s +\d+:\d\d left/);
  });

  test("with several FILEs, progress counts them", ({ box }) => {
    box.write("in", ONE);
    const writeWhenSeen = "for _ in $(seq 300); do grep -qs files tmp/seen && break; sleep 0.1; done; cat in > slow";
    const { shown } = box.terminal(`mkfifo slow; { ${writeWhenSeen}; } & armour decode --each in slow in -o out`);
    expect(shown).toMatch(/\[#{7}\.{13}\] +33% +1 of 3 files /);
  });

  test("--each shows no progress for a pipe, which may have no end", ({ box }) => {
    box.write("in", ONE);
    expect(box.terminal("{ cat in; sleep 1.5; } | armour decode --each | cat").shown).toBe("hello");
  });

  test("long work shows its progress there, and nowhere else", ({ box }) => {
    box.write("in", ONE);
    // The input stays open until the progress has been seen on the terminal.
    const slow = "{ cat in; for _ in $(seq 300); do grep -qs B/s tmp/seen && break; sleep 0.1; done; }";
    const { shown } = box.terminal(`${slow} | armour decode -o out`);
    expect(shown).toMatch(/\r\d+ B {2}\d+ B\/s\x1b\[K\r\x1b\[K$/);
    expect(box.shell("{ cat in; sleep 1; } | armour decode")).toMatchObject({ out: "hello", err: "" });
  });
});
