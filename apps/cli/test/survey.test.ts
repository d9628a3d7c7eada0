import { armour } from "@armour/codec";
import { describe, expect } from "vitest";
import { BIG_TEXT, breakChecksum, ONE, TWO_FIELDS, test } from "./command.js";

const CRLF = ONE.replaceAll("\n", "\r\n");
const checksumOf = (text) => /\n=(.{24})/.exec(text)[1];

describe("inspect", () => {
  test("a message is shown at a glance", ({ box }) => {
    const content = { note: "a\x1b[2J\n", key: Uint8Array.of(0, 171, 255) };
    const text = armour({ object: "KEYS", headers: { A: "1", B: "2" }, content, compress: true });
    expect(box.run(["inspect"], text.replace(/^/gm, "> ")).out).toBe(`<stdin>:1: KEYS
  headers     A: 1
              B: 2
  fields      note  6 B  "a\\x1b[2J\\n"
              key   3 B  00 ab ff
  compressed  yes
  repairs     margin (line 1)
  checksum    OK (MD5 ${checksumOf(text)})
`);
  });

  test("previews are short", ({ box }) => {
    const { out } = box.run(["inspect"], BIG_TEXT + armour({ content: { ["n".repeat(99)]: "é".repeat(99) } }));
    expect(out).toMatch(/big {2}2.9 MiB {2}(?:\w\w )+…\n.*"é+…\n/s);
    expect(out.split("\n").filter((line) => line.length >= 80)).toEqual([]);
  });

  test("a damaged message is shown as unproven, with its fault", ({ box }) => {
    const { status, out } = box.run(["inspect"], breakChecksum(ONE));
    expect(status).toBe(1);
    expect(out).toMatch(/NOTE\n {2}UNPROVEN.*Version: 1.*"hello".*fault +the checksum does not match/s);
  });

  test("--json has the same", ({ box }) => {
    const lines = box
      .run(["inspect", "--json"], CRLF + breakChecksum(ONE))
      .out.trim()
      .split("\n");
    const fields = [{ name: "a", size: 5, preview: { text: "hello" } }];
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      { ok: true, object: "NOTE", headers: { Version: "1" }, fields, repairs: [{ kind: "line-ends", line: 1 }] },
      { ok: false, unproven: true, fields, error: { code: "CHECKSUM_FAILED", line: 11 } },
    ]);
  });
});

describe("verify", () => {
  test("each message gets a line, and a bad one stops nothing", ({ box }) => {
    box.write("a", breakChecksum(ONE) + CRLF);
    box.write("b", "prose");
    box.write("c", ONE);
    expect(box.run(["verify", "a", "b", "c"])).toMatchObject({
      status: 1,
      out: `a:5: FAILED: the checksum does not match the body
a:7: OK: NOTE (repaired: line-ends)
b: FAILED: no armoured message: there is no "-----BEGIN" line
c:1: OK: NOTE
`,
    });
    expect(box.run(["verify", "missing", "c"])).toMatchObject({ status: 2, out: "c:1: OK: NOTE\n" });
  });

  test("-q says nothing, and --json says it in JSON", ({ box }) => {
    expect(box.run(["verify", "-q"], CRLF)).toMatchObject({ status: 0, out: "", err: "" });
    expect(box.run(["verify", "-q", "--strict"], CRLF)).toMatchObject({ status: 1, out: "", err: "" });
    expect(JSON.parse(box.run(["verify", "--json"], ONE).out)).toEqual({
      file: "<stdin>",
      line: 1,
      ok: true,
      object: "NOTE",
      repairs: [],
    });
  });
});

test.for(["verify", "inspect"])("%s --json gives the reason and the place of a fault", (command, { box }) => {
  const { error } = JSON.parse(box.run([command, "--json"], ONE.replace("MQA1", "MQ*1")).out);
  expect(error).toMatchObject({ code: "BREACHED_ARMOUR", reason: "not-base64", line: 4, column: 3 });
});

test.for(["verify", "verify --json", "inspect"])("%s finishes its check when its reader stops", (command, { box }) => {
  // More lines than a pipe holds.
  const name = "n".repeat(200);
  box.write(name, ONE.repeat(1000));
  box.write("bad", breakChecksum(ONE));
  const statusOf = (files) => box.shell(`set -o pipefail; armour ${command} ${files} | head -1`).status;
  expect([statusOf(name), statusOf(`${name} bad`)]).toEqual([0, 1]);
});

describe("repair", () => {
  test("each message comes out canonical, and what was mended is said", ({ box }) => {
    const { status, out, err } = box.run(["repair"], `Hello\n${BIG_TEXT.replace(/^(?=.)/gm, "> ")}${ONE}`);
    expect([status, out === BIG_TEXT + ONE]).toEqual([0, true]);
    expect(err).toMatch(/^armour: <stdin>:2: mended margin \(line 2\)\n.*nothing to mend\n/);
  });

  test("writing several comes with a warning, since Perl takes them for one", ({ box }) => {
    expect(box.run(["repair"], TWO_FIELDS + ONE).err).toMatch(/wrote 2 messages.*Perl.*--message N\n$/);
    expect(box.run(["repair"], ONE).err).toBe("armour: <stdin>:1: nothing to mend\n");
  });

  test("what needs no repair comes out byte for byte, a Latin-1 label too", ({ box }) => {
    const bytes = Buffer.from(ONE.replaceAll("NOTE", "CL\xc9"), "latin1");
    expect(box.run(["repair"], bytes)).toMatchObject({ bytes, err: expect.stringContaining("nothing to mend") });
  });

  test("--message takes one", ({ box }) => {
    const repair = (number, text) => box.run(["repair", "--message", number], text);
    expect(repair("2", TWO_FIELDS + CRLF + BIG_TEXT)).toMatchObject({
      status: 0,
      out: ONE,
      err: "armour: <stdin>:6: mended line-ends (line 6)\n",
    });
    expect(repair("3", ONE + ONE)).toMatchObject({ status: 1, out: "", err: expect.stringMatching(/no message 3/) });
    expect(repair("2", ONE + breakChecksum(ONE))).toMatchObject({ status: 1, out: "" });
    expect(repair("1", ONE + breakChecksum(ONE))).toMatchObject({
      status: 0,
      out: ONE,
      err: expect.stringMatching(/checksum.*message 2, which was not asked for/),
    });
  });

  test.for([
    ["a failed checksum", breakChecksum(BIG_TEXT)],
    ["a lost end", ONE.slice(0, ONE.indexOf("-----END"))],
    ["a label that Perl cannot read", ONE.replaceAll("NOTE", "X-509")],
  ])("--message passes over an earlier message with %s", ([, bad], { box }) => {
    expect(box.run(["repair", "--message", "2"], bad + ONE)).toMatchObject({
      status: 0,
      out: ONE,
      err: expect.stringMatching(/message 1, which was not asked for/),
    });
    expect(box.run(["repair"], bad + ONE)).toMatchObject({ status: 1, out: "" });
  });

  test("a file can be repaired in place", ({ box }) => {
    box.write("in", CRLF);
    box.run(["repair", "in", "-o", "in", "--force"]);
    expect(`${box.read("in")}`).toBe(ONE);
  });

  test("a label that Perl cannot read is refused, with the reason", ({ box }) => {
    const result = box.run(["repair"], ONE.replaceAll("NOTE", "X-509"));
    expect(result).toMatchObject({ status: 1, out: "", err: expect.stringMatching(/Perl cannot read.*hyphen/) });
  });
});
