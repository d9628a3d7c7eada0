import { existsSync } from "node:fs";
import { armour } from "@armour/codec";
import { unarmourAll as coreReads } from "@armour/codec/core";
import { describe, expect } from "vitest";
import { breakChecksum, ONE, TWO_FIELDS, test } from "./command.js";

const note = (text) => armour({ content: { a: text } });
const quoted = (text) => text.replace(/^(?=.|\n)/gm, "> ");
const complaints = ({ err }) => err.match(/(?<=^armour: ).*/gm) ?? [];
const contentsOf = (box, folder) =>
  Object.fromEntries(
    box
      .files()
      .filter((name) => name.startsWith(`${folder}/`))
      .map((name) => [name.slice(folder.length + 1), `${box.read(name)}`]),
  );

describe("encode --json --each", () => {
  const json = (file, text) => JSON.stringify({ file, content: { a: text } });
  const toFolder = (box, lines, ...flags) =>
    box.run(["encode", "--json", "--each", "-d", "out", ...flags], lines.join("\n"));

  test("-d undoes decode --each --json, name for name and byte for byte", ({ box }) => {
    const files = { "a.asc": ONE + TWO_FIELDS, "a.txt": armour({ headers: { Owner: "Zoë" }, content: {} }), b: ONE };
    box.shell("mkdir in");
    for (const [name, text] of Object.entries(files)) box.write(`in/${name}`, text);
    const result = box.shell("set -o pipefail; armour decode --each --json in/* | armour encode --json --each -d out");
    expect([result.status, contentsOf(box, "out")]).toEqual([0, files]);
    expect(complaints(result)).toEqual([expect.stringMatching(/^<stdin>:3: in\/a.txt: the header "Owner" .* 7-bit/)]);
  });

  /** Each is JSON, and no message that can be written. Its file comes last, as jq -S has it. */
  const BAD = [
    '"object":"A-B","content":{}',
    '"object":{"a":["}"]},"content":{}',
    '"headers":{"A":"b\\nc"},"content":{}',
    '"headers":{"A":null},"content":{}',
    '"headers":[],"content":{}',
    '"compress":"yes","content":{}',
    '"content":{"a":{"base64":"*"}}',
    '"content":{"a":{"hex":[1,{"b":2}]}}',
    '"content":{"a":{"text":null}}',
    '"content":{"a":"\\ud800"}',
    '"content":null',
    '"other":true',
  ];

  test("a message that cannot be written fails alone", ({ box }) => {
    const lines = [...BAD.map((keys) => `{${keys}}`), "null"].flatMap((bad, index) => [bad, json("x", `${index}`)]);
    const result = box.run(["encode", "--json", "--each"], `[${lines.join(",\n")}]`);
    expect([result.status, result.out]).toEqual([2, [...BAD, null].map((_, index) => note(`${index}`)).join("")]);
    expect(complaints(result).map((line) => /^<stdin>:(\d+)/.exec(line)?.[1] ?? line)).toEqual([
      ...[...BAD, null].map((_, index) => `${2 * index + 1}`),
      "13 messages written, 13 failed",
    ]);
  });

  test("-d writes no file that has a failed message", ({ box }) => {
    box.shell("mkdir out; printf old > out/0");
    const lines = BAD.flatMap((keys, index) => [json(`${index}`, "good"), `{${keys},"file":"${index}"}`]);
    const result = toFolder(box, [...lines, json("last", "1")], "--force");
    expect([result.status, contentsOf(box, "out")]).toEqual([2, { 0: "old", last: note("1") }]);
    expect(complaints(result)).toContain("out/0: not written, since it might lack a message");
  });

  test.for([
    ['{"content":{"a":"cu', {}],
    ['{"file":"a","content":{"a":"cu', {}],
    ['{"file":"b","content":{"a":"cu', { a: note("1") }],
  ])("-d writes the file before %s only if that is for another", ([cut, written], { box }) => {
    expect([toFolder(box, [json("a", "1"), cut]).status, contentsOf(box, "out")]).toEqual([2, written]);
  });

  test("-d takes only a safe base name, and numbers a message that has none", ({ box }) => {
    const names = ["../up", `${box.path("root")}`, "a/..", "", "..\\x", "a\0", "x".repeat(256), null, "<stdin>"];
    const lines = names.map((name) => json(name, "1"));
    expect(complaints(toFolder(box, lines)).at(-1)).toBe("4 messages written, 5 failed");
    expect(box.files()).toEqual(["out", "out/root", "out/stdin-8.asc", "out/stdin-9.asc", "out/up"]);
  });

  test("-d gives a name once, even with --force", ({ box }) => {
    const lines = ["a/x", "b/x", "b/x", "a/x", "X", "y"].map((file, index) => json(file, `${index}`));
    const result = toFolder(box, lines, "--force");
    expect([result.status, contentsOf(box, "out")]).toEqual([2, { x: note("0") + note("3"), y: note("5") }]);
    expect(complaints(result)[0]).toBe('<stdin>:2: the name "x" is taken already, for a/x');
  });

  test.for([[[]], [["--force"]]])(
    "-d %j gathers a file's messages in any order, from any input",
    ([flags], { box }) => {
      if (flags.length > 0) box.shell("mkdir out; printf old > out/a");
      box.write("more.json", json("in/a", "5"));
      const lines = ["in/a", "in/b", "in/a", "in/b", "in/a"].map((file, index) => json(file, `${index}`));
      expect(toFolder(box, lines, ...flags, "-", "more.json")).toMatchObject({ status: 0, err: "" });
      expect(contentsOf(box, "out")).toEqual({ a: [..."0245"].map(note).join(""), b: note("1") + note("3") });
    },
  );

  test.for([
    ["a later message of it is bad", ['{"file":"out/a","content":null}'], []],
    ["the JSON breaks off", ['{"content":{"a":"cu'], []],
    ["it breaks off in another file's message", ['{"file":"c","content":{"a":"cu'], []],
    ["another input is missing", [], ["-", "lost.json"]],
    ["a later message spells its path in another way", [json("./out/a", "3")], []],
  ])("-d leaves a file as it was if %s", ([, last, inputs], { box }) => {
    box.shell("mkdir out; printf old > out/a");
    const { status } = toFolder(
      box,
      [json("out/a", "1"), json("b", "2"), json("d", "4"), ...last],
      "--force",
      ...inputs,
    );
    expect([status, contentsOf(box, "out")]).toMatchObject([2, { a: "old", b: note("2") }]);
  });

  test("-d writes a new file as soon as it can, and replaces none in a run that is stopped", async ({ box }) => {
    box.shell("mkdir out; printf old > out/a");
    const { child, ended, send } = box.start(["encode", "--json", "--each", "-d", "out", "--force"]);
    await send(`${["a", "b", "c"].map((file) => json(file, "1")).join("\n")}\n`);
    await expect.poll(() => existsSync(box.path("out/b")), { timeout: 30_000 }).toBe(true);
    child.kill("SIGTERM");
    await ended;
    expect(contentsOf(box, "out")).toEqual({ a: "old", b: note("1") });
  });

  test("-d replaces neither the JSON nor the file of a field", ({ box }) => {
    const lines = ["all.json", "pic", "x"].map((file) => json(file, "1")).join("\n");
    box.write("all.json", lines);
    box.write("pic", "2");
    expect(box.run(["encode", "--json", "--each", "-d", ".", "--force", "-F", "a=pic", "all.json"]).status).toBe(2);
    expect(["all.json", "pic", "x"].map((name) => `${box.read(name)}`)).toEqual([lines, "2", note("2")]);
  });
});

describe("repair --keep-names", () => {
  test("writes each FILE whole under its own name, and in place loses nothing", ({ box }) => {
    const bad = quoted(ONE) + breakChecksum(ONE);
    box.shell("mkdir in");
    const files = { "a.asc": `Hello\n${quoted(ONE + TWO_FIELDS)}`, "a.txt": ONE, bad, prose: "Dear all," };
    for (const [name, text] of Object.entries(files)) box.write(`in/${name}`, text);
    const good = { "a.asc": ONE + TWO_FIELDS, "a.txt": ONE };
    const result = box.shell("armour repair --each --keep-names -d out in/*");
    expect([result.status, contentsOf(box, "out")]).toEqual([1, good]);
    expect(complaints(result).at(-1)).toBe("3 messages written, 2 failed");
    expect(box.shell("cd in; armour repair --each --keep-names -d . --force *").status).toBe(1);
    expect(contentsOf(box, "in")).toEqual({ ...files, ...good });
  });
});

test.for([
  ["repair --each --keep-names -d out a/x b/x", /would both be written as "x"/],
  ["repair --each --keep-names -d out", /no name to keep/],
  ["repair --each --keep-names -d out x --message 1", /cannot be used with/],
  ["repair --keep-names x", /needs --each and -d DIR/],
  ["encode --json -d out", /-d needs --each/],
  ["encode --each", /--each needs --json/],
  ["decode --base64", /--base64 needs --json/],
])("%s is wrong usage", ([line, message], { box }) => {
  expect(box.run(line.split(" "), ONE)).toMatchObject({ status: 2, out: "", err: expect.stringMatching(message) });
});

describe("--canonical", () => {
  const CONFLICT = `${ONE}=======\n${ONE}>>>>>>> theirs\n`;
  const TEXTS = [ONE, `\ufeff\n ${ONE}\n\n${TWO_FIELDS.trimEnd()}`, CONFLICT, `Hello\n${ONE}`, "", " \n"].concat(
    [quoted, breakChecksum, (text) => text.replaceAll("\n", "\r\n"), (text) => text.slice(0, 50)].map((spoil) =>
      spoil(ONE),
    ),
  );
  const verdictOfCore = (text) => {
    try {
      return coreReads(text) && undefined;
    } catch ({ line }) {
      return line === undefined ? "" : `:${line}`;
    }
  };

  test.for(["verify", "inspect", "decode --each --json", "repair --each"])(
    "%s refuses what the core refuses, at its line",
    (command, { box }) => {
      for (const [index, text] of TEXTS.entries()) box.write(`f${index}`, text);
      const { status, out, err } = box.shell(`armour ${command} --canonical f?`);
      const refused =
        command === "verify" ? out.match(/^f.*(?=: FAILED)/gm) : err.match(/(?<=^armour: )f[\d:]+(?=: )/gm);
      const expected = TEXTS.map(verdictOfCore).flatMap((line, index) =>
        line === undefined ? [] : `f${index}${line}`,
      );
      expect([status, refused]).toEqual([1, expected]);
      expect(expected.slice(0, 2)).toEqual(["f2:7", "f3:1"]);
      if (command === "repair --each") expect(out).toBe(ONE + ONE + TWO_FIELDS + ONE);
    },
  );

  test.for(["decode", "repair"])("%s writes nothing, even if the fault is outside --message", (command, { box }) => {
    const result = box.run([command, "--canonical", "--message", "1"], CONFLICT);
    expect(result).toMatchObject({
      status: 1,
      out: "",
      err: expect.stringMatching(/^armour: <stdin>:7: .*canonical/m),
    });
  });
});

test.for([[[]], [["--each"]]])("decode --json --base64 %j gives every value in one form", ([flags], { box }) => {
  const { out } = box.run(["decode", "--json", "--base64", ...flags], armour({ content: { a: "hello", b: "" } }));
  expect(JSON.parse(out).content).toEqual({ a: { base64: "aGVsbG8=" }, b: { base64: "" } });
});

test.for([
  [["-f", "a/x.txt=1"], '"a/x.txt" has a path separator'],
  [["-f", "a=1", "-f", "A=2"], '"A" differs from "a"'],
])("encode %j warns that decode -d will refuse it", ([flags, fault], { box }) => {
  const { status, out, err } = box.run(["encode", ...flags]);
  expect([status, err]).toEqual([0, expect.stringMatching(`^armour: the field name ${fault}.*decode -d will refuse`)]);
  expect(box.run(["decode", "-d", "out"], out).err).toContain(fault);
});
