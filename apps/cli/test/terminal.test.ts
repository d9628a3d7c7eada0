import { armour } from "@armour/codec";
import { describe, expect } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { breakChecksum, COMMANDS, has, ONE, test } from "./command.js";

test.for(["--help", ...COMMANDS.map((name) => `${name} --help`)])(
  "armour %s opens with examples and fits 80 columns",
  (args, { box }) => {
    const { status, out } = box.run(args.split(" "));
    expect([status, out.split("\n")[0]]).toEqual([0, "Examples:"]);
    expect(out.split("\n").filter((line) => line.length > 80)).toEqual([]);
  },
);

test("--version is the package's", ({ box }) => {
  expect(box.run(["--version"])).toMatchObject({ status: 0, out: `${manifest.version}\n` });
});

test("a mistyped command or flag gets a suggestion, and none gets the help", ({ box }) => {
  expect(box.run(["decod"])).toMatchObject({
    status: 2,
    err: "armour: unknown command 'decod'\nhint: did you mean decode?\n",
  });
  expect(box.run(["decode", "--jsn"]).err).toContain("did you mean --json?");
  expect(box.run([])).toMatchObject({ status: 2, err: expect.stringContaining("Usage:") });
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

  test("colour follows NO_COLOR", ({ box }) => {
    box.write("in", breakChecksum(ONE));
    for (const command of ["inspect in", "decode in", "--help"]) {
      expect(box.terminal(`armour ${command}`).shown).toContain("\x1b[");
      expect(box.terminal(`NO_COLOR=1 armour ${command}`).shown).not.toContain("\x1b");
    }
  });

  test("decode says that it is waiting for pasted text", ({ box }) => {
    expect(box.terminal("armour decode", `${ONE}\x04`).shown).toMatch(/waiting for pasted text.*hello\n$/s);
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

describe("completion", () => {
  test("bash completes commands and their flags", ({ box }) => {
    const complete = (words, word) =>
      box.shell(
        `eval "$(armour completion bash)"; COMP_WORDS=(armour ${words}); COMP_CWORD=${words.split(" ").length}; _armour armour ${word}; echo "\${COMPREPLY[*]}"`,
      ).out;
    expect([complete("de", "de"), complete("decode --m", "--m")]).toEqual(["decode\n", "--message --max-size\n"]);
  });

  test.skipIf(!has("fish"))("fish completes a command's flags", ({ box }) => {
    const script = `armour completion fish > script; HOME=$PWD fish -c 'source script; complete -C "armour encode --le"'`;
    expect(box.shell(script).out).toMatch(/^--level\t/);
  });

  test.skipIf(!has("zsh"))("zsh takes its script", ({ box }) => {
    const script = `armour completion zsh > script; zsh -fc 'autoload compinit; compinit -Du; source ./script; echo $_comps[armour]'`;
    expect(box.shell(script)).toMatchObject({ out: "_armour\n", err: "" });
  });

  test("another shell is wrong usage", ({ box }) => {
    expect(box.run(["completion", "csh"])).toMatchObject({
      status: 2,
      err: expect.stringContaining("bash, zsh, fish"),
    });
  });
});
