import { spawnSync } from "node:child_process";
import { lstatSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { createInterface } from "node:readline";
import { armour } from "@armour/codec";
import { describe, expect } from "vitest";
import { BIG_TEXT, breakChecksum, ONE, TWO_FIELDS, test } from "./command.js";

const note = (text) => armour({ content: { a: text } });
const quoted = (text) => text.replace(/^(?=.|\n)/gm, "> ");
const linesOf = (out) => out.trimEnd().split("\n");
const lastLine = ({ err }) => linesOf(err).at(-1);
/** Four messages, at lines 2, 7, 12 and 17. The second is bad, and the fourth is a copy of the first. */
const MAILBOX = `From al\n${note("one")}${breakChecksum(note("two"))}${quoted(note("three"))}${note("one")}`;

describe("--json", () => {
  test("has a line for each good message, with its file and line, and goes on after a bad one", ({ box }) => {
    box.write("inbox.mbox", MAILBOX);
    const result = box.run(["decode", "--each", "--json", "inbox.mbox", "-"], note("piped"));
    const messages = linesOf(result.out).map((line) => JSON.parse(line));
    expect(messages.map(({ file, line, content }) => [file, line, content.a.text])).toEqual([
      ["inbox.mbox", 2, "one"],
      ["inbox.mbox", 12, "three"],
      ["inbox.mbox", 17, "one"],
      ["<stdin>", 1, "piped"],
    ]);
    expect(result.err).toMatch(/^armour: inbox.mbox:10: the checksum/);
    expect([result.status, lastLine(result)]).toEqual([1, "armour: 4 messages written, 1 failed"]);
  });

  test("is read back by encode --json, and with no failure nothing is said", ({ box }) => {
    box.write("a", ONE);
    box.write("b", TWO_FIELDS);
    expect(box.shell("set -o pipefail; armour decode --each --json a b | armour encode --json")).toMatchObject({
      status: 0,
      out: ONE + TWO_FIELDS,
      err: "",
    });
  });

  test.for(['"file":null,"line":null', '"line":"7","file":7'])("may come back with %s", (keys, { box }) => {
    expect(box.run(["encode", "--json"], `{${keys},"content":{"a":"1"}}`).out).toBe(note("1"));
  });

  test.for([
    ["canonical", (text) => text],
    ["quoted", quoted],
    ["logged as JSON", (text) => `${JSON.stringify({ level: "info", text })}\n`],
  ])("gives a message that is %s as soon as its END line has come", async ([, carry], { box }) => {
    const { child, ended, send } = box.start(["decode", "--each", "--json"]);
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    for (const text of ["first", "second", "third"]) {
      await send(`some other line\n${carry(note(text))}`);
      expect(JSON.parse((await lines.next()).value).content.a.text).toBe(text);
    }
    child.stdin.end();
    expect(await ended).toMatchObject({ status: 0, err: "" });
  });
});

describe.for(["decode", "repair"])("%s", (command) => {
  const expected = (...texts) => texts.map((text) => (command === "repair" ? note(text) : text)).join("");

  test.for([
    ["holds no message", "prose", 1],
    ["is not there", "absent", 2],
    ["is a folder", "tmp", 2],
    ["is bad after megabytes", "big", 1],
  ])("goes on after a FILE that %s, and exits as verify does", ([, file, status], { box }) => {
    box.write("good", note("1"));
    box.write("prose", "Dear all,");
    box.write("big", breakChecksum(BIG_TEXT));
    const result = box.run([command, "--each", "good", file, "good"]);
    expect(result).toMatchObject({ status, out: expected("1", "1"), err: expect.stringContaining(`armour: ${file}`) });
    expect(lastLine(result)).toBe("armour: 2 messages written, 1 failed");
    expect(box.run(["verify", "good", file, "good"]).status).toBe(status);
  });

  test("takes that message of each FILE which --message names", ({ box }) => {
    box.write("long", MAILBOX);
    box.write("short", ONE);
    const result = box.run([command, "--each", "--message", "3", "short", "long"]);
    expect(result).toMatchObject({ status: 1, out: expected("three"), err: expect.stringContaining("no message 3") });
    expect(lastLine(result)).toBe("armour: 1 message written, 1 failed");
  });

  test("-o FILE appears at the end, with the good messages", async ({ box }) => {
    const { child, ended, send } = box.start([command, "--each", "-o", "out"]);
    await send(MAILBOX + " ".repeat(1_000_000));
    expect(box.files()).not.toContain("out");
    child.stdin.end();
    expect([(await ended).status, box.files()]).toEqual([1, ["out"]]);
    expect(`${box.read("out")}`).toBe(expected("one", "three", "one"));
  });

  test.for([
    ["no message is good", breakChecksum(ONE), "other"],
    ["it holds a message that failed", MAILBOX, "in"],
  ])("-o FILE is left as it was if %s", ([, text, output], { box }) => {
    for (const name of ["in", "other"]) box.write(name, text);
    expect(box.run([command, "--each", "in", "-o", output, "--force"]).status).toBe(1);
    expect([`${box.read(output)}`, box.files()]).toEqual([text, ["in", "other"]]);
  });

  test("does not read its own output", ({ box }) => {
    box.write("a", note("1"));
    const { status, err } = box.shell(`armour ${command} --each a all > all`);
    expect([status, `${box.read("all")}`, err]).toEqual([2, expected("1"), expect.stringMatching(/all: is also/)]);
  });

  test("ends an endless input when its reader stops", ({ box }) => {
    box.write("a", note("1"));
    expect(box.shell(`yes -- "$(cat a)" | armour ${command} --each | head -c 1 | wc -c`)).toMatchObject({
      status: 0,
      err: "",
    });
  });

  test.for([
    ["ulimit -f 1000;", "-d out"],
    ["ulimit -f 1000;", "-o out"],
    ...(process.platform === "linux" ? [["", "> /dev/full"]] : []),
  ])("ends the run for want of space: %s %s", ([limit, output], { box }) => {
    box.write("a", BIG_TEXT);
    box.write("b", ONE);
    const { status, err } = box.shell(`${limit} armour ${command} --each a b absent ${output}`);
    expect([status, err.match(/^armour: .*/gm), box.files()]).toEqual([
      2,
      [expect.stringContaining("cannot write")],
      ["a", "b"],
    ]);
  });

  test.for([
    ["x.asc", "x.txt"],
    ["x.asc", "sub/x.asc"],
    ["x.asc", "X.asc"],
    ["stdin.asc", "-"],
  ])("-d refuses %s beside %s before anything is written", (files, { box }) => {
    mkdirSync(box.path("sub"));
    for (const name of ["first", ...files]) box.write(name, ONE);
    const { status, err } = box.run([command, "--each", "-d", "out", "first", ...files], ONE);
    expect([status, err, box.files().includes("out")]).toEqual([2, expect.stringMatching(/would both/), false]);
  });

  test("-d says once that DIR is no folder", ({ box }) => {
    box.write("out", "");
    expect(box.run([command, "--each", "-d", "out"], MAILBOX)).toMatchObject({
      status: 2,
      err: "armour: out: is not a folder\nhint: -d takes a folder\n",
    });
  });

  test.for(["-d out", "-o out", "> out"])("needs no more descriptors for more files: %s", (output, { box }) => {
    const texts = [ONE, breakChecksum(ONE), armour({ content: { "/": "x".repeat(600_000) } })];
    // Node has 17 or more of the 40, so one that is kept for each of any kind is too many.
    for (let index = 0; index < 75; index++) box.write(`${index}.asc`, texts[index % 3]);
    const written = command === "decode" && output === "-d out" ? 25 : 50;
    expect(lastLine(box.shell(`ulimit -n 40; armour ${command} --each *.asc ${output}`))).toBe(
      `armour: ${written} messages written, ${75 - written} failed`,
    );
  });
});

describe("-d --force replaces no FILE", () => {
  test.for([
    ["that is still to be read", "repair", "key-1.asc", "key.txt key-1.asc"],
    ["that is still to be read through a link", "repair", "key-1.asc", "key.txt link"],
    ["that is standard input", "repair", "key-1.asc", "key.txt - < key-1.asc"],
    ["in which a message has failed", "repair", "key-1.asc", "key-1.asc key.txt"],
    ["that has the name of a message's folder", "decode", "key-1", "key.txt key-1"],
    ["that has the name of a field", "decode", "key-1/a", "key.txt key-1/a"],
  ])("%s", ([, command, victim, files], { box }) => {
    const text = note("victim") + breakChecksum(ONE);
    mkdirSync(dirname(box.path(victim)), { recursive: true });
    box.write(victim, text);
    box.write("key.txt", ONE);
    symlinkSync(victim, box.path("link"));
    const { status, err } = box.shell(`armour ${command} --each -d . --force ${files}`);
    expect([status, `${box.read(victim)}`]).toEqual([2, text]);
    expect(err).toContain(`${victim}: not written, since `);
  });

  test("but one that has been read whole", ({ box }) => {
    box.write("key-1.asc", note("old"));
    box.write("key.txt", ONE);
    expect(box.shell("armour repair --each -d . --force key-1.asc key.txt && cat key-1-1.asc key-1.asc").out).toBe(
      note("old") + ONE,
    );
  });
});

describe("decode -d", () => {
  test("says when a message's folder keeps files from before", ({ box }) => {
    const decode = (text) => box.run(["decode", "--each", "-d", "out", "--force"], text);
    expect([decode(TWO_FIELDS).err, decode(TWO_FIELDS).err]).toEqual(["", ""]);
    expect(decode(ONE)).toMatchObject({
      status: 0,
      err: expect.stringMatching(/stdin-1: still holds ".*" and 1 more/),
    });
  });

  test("a message's folder is never seen without its fields", ({ box }) => {
    box.write("in", TWO_FIELDS);
    // The run is killed after the first call that leaves anything under the folder's name.
    box.write(
      "kill.cjs",
      `const fs = require("node:fs");
      for (const name of ["mkdirSync", "renameSync", "linkSync"]) {
        const call = fs[name];
        fs[name] = (...args) => (call(...args), fs.existsSync("out/in-1") && process.kill(process.pid, "SIGKILL"));
      }`,
    );
    expect(box.shell("NODE_OPTIONS='-r ./kill.cjs' armour decode --each -d out in; echo $?; ls out/*").out).toBe(
      "137\na.txt\nb.bin\n",
    );
  });

  test("gives each message a folder, numbered as --message is", ({ box }) => {
    box.write("in.box.mbox", MAILBOX);
    expect(box.run(["decode", "--each", "-d", "out", "in.box.mbox", "-"], TWO_FIELDS).status).toBe(1);
    expect(box.shell("cd out; ls -A; tail -n +1 */a").out.replace(/\s+/g, " ")).toBe(
      "in.box-1 in.box-3 in.box-4 stdin-1 ==> in.box-1/a <== one ==> in.box-3/a <== three ==> in.box-4/a <== one",
    );
    expect(`${box.read("out/stdin-1/a.txt")}`).toBe("hello");
  });

  test.for([
    ["an unsafe field name", armour({ content: { a: "1", "../b": "2" } }), []],
    ["a missing --field", TWO_FIELDS, ["--field", "a"]],
  ])("%s fails that message alone", ([, text, flags], { box }) => {
    const { status } = box.run(["decode", "--each", "-d", "out", ...flags], text + ONE);
    expect([status, box.files()]).toEqual([1, ["out", "out/stdin-2", "out/stdin-2/a"]]);
  });

  test("an existing file fails that message alone, unless --force is given", ({ box }) => {
    mkdirSync(box.path("out/stdin-1"), { recursive: true });
    box.write("out/stdin-1/b.bin", "old");
    expect(box.run(["decode", "--each", "-d", "out"], TWO_FIELDS + ONE).status).toBe(2);
    expect(box.files()).toEqual(["out", "out/stdin-1", "out/stdin-1/b.bin", "out/stdin-2", "out/stdin-2/a"]);
    expect(box.run(["decode", "--each", "-d", "out", "--force"], TWO_FIELDS + ONE).status).toBe(0);
    expect([...box.read("out/stdin-1/b.bin")]).toEqual([0, 255]);
  });

  test("a link in the place of a message's folder is never followed", ({ box }) => {
    for (const folder of ["out", "victim"]) mkdirSync(box.path(folder));
    symlinkSync("../victim", box.path("out/stdin-1"));
    expect(box.run(["decode", "--each", "-d", "out"], ONE).status).toBe(2);
    expect(box.run(["decode", "--each", "-d", "out", "--force"], breakChecksum(ONE)).status).toBe(1);
    expect(lstatSync(box.path("out/stdin-1")).isSymbolicLink()).toBe(true);
    expect(box.run(["decode", "--each", "-d", "out", "--force"], ONE).status).toBe(0);
    expect(box.files()).toEqual(["out", "out/stdin-1", "out/stdin-1/a", "victim"]);
  });

  test("a signal leaves the messages that were proven, and nothing of the next", async ({ box }) => {
    const { child, ended, send } = box.start(["decode", "--each", "-d", "out"]);
    await send(ONE + BIG_TEXT.slice(0, -100));
    child.kill("SIGINT");
    expect([(await ended).signal, box.files()]).toEqual(["SIGINT", ["out", "out/stdin-1", "out/stdin-1/a"]]);
  });
});

describe("repair -d", () => {
  test("gives each message a file, and replaces one only with --force", ({ box }) => {
    box.write("inbox.mbox", MAILBOX);
    box.shell("mkdir out; echo old > victim; ln -s ../victim out/inbox-1.asc");
    expect(lastLine(box.run(["repair", "--each", "-d", "out", "inbox.mbox"]))).toMatch("2 messages written, 2 failed");
    expect(lastLine(box.run(["repair", "--each", "-d", "out", "inbox.mbox", "--force"]))).toMatch("3 messages written");
    expect(box.shell("ls -A out; cat out/* victim").out).toBe(
      `inbox-1.asc\ninbox-3.asc\ninbox-4.asc\n${["one", "three", "one"].map(note).join("")}old\n`,
    );
  });

  test("writes files that Perl reads", ({ box, skip }) => {
    const hasPerl = spawnSync("perl", ["-MConvert::ASCII::Armour", "-e1"]).status === 0;
    skip(!hasPerl && !process.env.REQUIRE_PERL, "the Perl module is not installed");
    const packed = armour({ headers: { A: "b" }, content: { a: "packed" }, compress: true });
    box.run(["repair", "--each", "-d", "out"], `${MAILBOX}${JSON.stringify(packed)}\n`);
    const program = 'print Convert::ASCII::Armour->new->unarmour($_)->{Content}{a}, " "';
    expect(box.shell(`perl -MConvert::ASCII::Armour -0777 -ne '${program}' out/*`).out).toBe("one three one packed ");
  });
});
