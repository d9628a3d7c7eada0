import { existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { armour, unarmour, unarmourAll } from "@armour/codec";
import { describe, expect } from "vitest";
import { BIG, ONE, test } from "./command.js";

const SYSFS_FILE = "/sys/devices/system/cpu/online";

const fieldsOf = (text) => [...unarmour(text).content].map(([name, value]) => [name, Buffer.from(value).toString()]);

test("standard input is the field data", ({ box }) => {
  expect(box.run(["encode"], "hello")).toMatchObject({
    status: 0,
    err: "",
    out: armour({ content: { data: "hello" } }),
  });
});

test("flags give the object and headers, and fields keep their order", ({ box }) => {
  mkdirSync(box.path("in"));
  box.write("in/x.txt", "file");
  box.write("empty", "");
  const fields = ["-F", "z=in/x.txt", "-f", "7=a=b", "in/x.txt", "empty", "-"];
  const { out } = box.run(["encode", "-t", "MY KEYS", "-H", "B: 1", "-H", "A:x: y", ...fields], "piped");
  expect(out).toMatch(/^-----BEGIN MY KEYS-----\nB: 1\nA: x: y\n\n/);
  expect(fieldsOf(out).join(" ")).toBe("z,file 7,a=b x.txt,file empty, data,piped");
});

test("-z and --level compress", ({ box }) => {
  const text = "again and ".repeat(1000);
  const [small, stored] = [["-z"], ["--level", "0"]].map((flags) => box.run(["encode", ...flags], text).out);
  expect([small, stored].map((out) => unarmour(out).compress)).toEqual([true, true]);
  expect([small.length < 500, stored.length > text.length]).toEqual([true, true]);
});

test("long input of unknown length goes through pipes, and leaves nothing behind", ({ box }) => {
  box.write("big", BIG);
  expect(
    box.shell("armour encode -z -F a=<(cat big) | armour decode | armour encode | armour decode | cmp - big").status,
  ).toBe(0);
  expect(box.files()).toEqual(["big"]);
});

test.skipIf(!existsSync(SYSFS_FILE))("a file whose stated size is not its real one is encoded", ({ box }) => {
  const real = readFileSync(SYSFS_FILE, "utf8");
  expect(statSync(SYSFS_FILE).size).not.toBe(real.length);
  expect(fieldsOf(box.run(["encode", SYSFS_FILE]).out)).toEqual([["online", real]]);
});

test("two files with one base name are both shown, with a -F for each", ({ box }) => {
  box.shell("mkdir a 'b c'; echo 1 > a/key; echo 2 > 'b c/key'");
  const { status, err } = box.run(["encode", "a/key", "b c/key"]);
  expect([status, err]).toEqual([2, expect.stringContaining('a/key and b c/key would both be the field "key"')]);
  expect(fieldsOf(box.shell(`armour encode ${/-F.*/.exec(err)[0]}`).out).join(" ")).toBe("1-key,1\n 2-key,2\n");
});

test.for([
  [["-t", "X-509"], /"X-509" has a hyphen.*\nhint: a label is printable ASCII, with no hyphen/],
  [["-t", "COMPRESSED X"], /hint: .*needs -z/],
  [["-H", "Name: a\nb"], /"Name".*\nhint: a header is one line of text.*-f/],
  [["-H", "value é: x"], /hint: a header's name is printable ASCII/],
  [["-H", "A: 1", "-H", "A: 2"], /hint: give each header once/],
  [["-H", "no colon"], /'Name: value'/],
  [["-f", "a=1", "-f", "a=2"], /"a" is given twice\nhint: give each field a name/],
  [["-F", "a=-", "-"], /standard input is given twice/],
  [["--level", "10"], /0 to 9/],
  [["missing"], /^armour: missing: cannot read: no such file/],
  [["tmp"], /is a folder\nhint: .*tar -c tmp \| armour encode/],
])("encode %j is wrong usage", ([args, message], { box }) => {
  expect(box.run(["encode", ...args])).toMatchObject({ status: 2, out: "", err: expect.stringMatching(message) });
});

describe("--json", () => {
  const message = { object: "NOTE", headers: { Version: 1 }, content: { a: "hello" } };
  const pretty = JSON.stringify(message, null, 2).replaceAll("\n", "\r\n");

  test.for([
    ["pretty-printed with CRLF", pretty],
    ["after a BOM", `\ufeff${pretty}`],
    ["as UTF-16LE", Buffer.from(`\ufeff${pretty}`, "utf16le")],
    ["as UTF-16BE without a BOM", Buffer.from(pretty, "utf16le").swap16()],
    ["in an array", `[${pretty}]`],
    ["with Base64", pretty.replace('"hello"', '{"base64":"aGVs\\nbG8="}')],
  ])("a message is read %s", ([, json], { box }) => {
    expect(box.run(["encode", "--json"], json)).toMatchObject({ status: 0, out: ONE });
  });

  test("it undoes decode --json exactly, for several messages and long values", ({ box }) => {
    const words = '\ufeffé😀\n"\x1b\\'.repeat(100_000);
    const content = [
      ["z", BIG],
      ["7", words],
      ["__proto__", ""],
    ];
    const text =
      armour({
        headers: [
          ["b", "1"],
          ["2", "x"],
        ],
        content,
        compress: true,
      }) + ONE;
    const escaped = box.run(["decode", "--json"], text).out.replaceAll("😀", "\\ud83d\\ude00");
    expect(box.run(["encode", "--json"], escaped).out === text).toBe(true);
  });

  test("a number keeps its digits, and flags win over the JSON", ({ box }) => {
    const json = '{"object":"A","headers":{"V":1.10,"W":"x"},"content":{"n":12345678901234567890}}';
    const { out } = box.run(["encode", "--json", "-t", "B", "-H", "W: y"], json + json);
    expect(unarmourAll(out)).toHaveLength(2);
    expect(out).toContain(
      armour({ object: "B", headers: { V: "1.10", W: "y" }, content: { n: "12345678901234567890" } }),
    );
  });

  test.for([
    ['{"content":{"p":{"base64":"a*Gk"}}}', /:1: "content.p.base64": this is not valid Base64/],
    ['{"content":{"p":{"base64":"aGk"}}}', /not valid Base64/],
    ['{"content":{"p":{"base64":"aA==aA=="}}}', /not valid Base64/],
    ['{"content":{"p":{"text":"a","base64":""}}}', /"content.p.base64": a value has one key/],
    ['{\n"content":{\n"p":null}}', /:3: "content.p": expected a string/],
    ['{"content":{"p":"\\ud800"}}', /"content.p".*lone surrogate/],
    ['{"content":{"p":"C:\\data"}}', /"content.p".*invalid escape/],
    ['{"content":{"p":1,"p":2}}', /"p" is given twice/],
    ['{"object":"A-B","content":{}}', /:1: .*hyphen.*\nhint: a label is/],
    ['{"content":{},}', /expected a key/],
    ['{"contents":{}}', /"contents": the keys of a message are/],
    ['{"compress":"yes","content":{}}', /"compress": expected true or false/],
    ['{"content":{}} {}', /no "content"/],
    ["", /expected a JSON object/],
    [Buffer.from('{"content":{\n"a":"b",\n"p":"é"\n}}', "latin1"), /:3: the JSON is not valid UTF-8/],
  ])("%s is refused, naming the fault", ([json, message], { box }) => {
    expect(box.run(["encode", "--json"], json)).toMatchObject({
      status: 2,
      out: "",
      err: expect.stringMatching(message),
    });
  });
});

describe("--json with -f and -F", () => {
  const json = '{"content":{"id":"7","user":"bo","z":"1"}}\n{"content":{"id":"8"}}\n';

  test("replaces a field in its place, or adds one, in each message", ({ box }) => {
    box.write("pic", "bytes");
    expect(box.run(["encode", "--json", "-F", "pic=pic", "-f", "user=al"], json).out).toBe(
      armour({ content: { id: "7", user: "al", z: "1", pic: "bytes" } }) +
        armour({ content: { id: "8", pic: "bytes", user: "al" } }),
    );
  });

  test("takes a field from standard input only if the JSON is not there", ({ box }) => {
    box.write("in.json", json);
    expect(box.run(["encode", "--json", "in.json", "-F", "id=-"], "9").out).toBe(
      armour({ content: { id: "9", user: "bo", z: "1" } }) + armour({ content: { id: "9" } }),
    );
    expect(box.run(["encode", "--json", "-F", "id=-"], json)).toMatchObject({ status: 2, out: "" });
  });

  test("refuses a name that is given twice", ({ box }) => {
    expect(box.run(["encode", "--json", "-f", "id=1", "-f", "id=2"], json)).toMatchObject({ status: 2, out: "" });
  });
});

test("--json writes a header whose name has a colon", ({ box }) => {
  const { out } = box.run(["encode", "--json"], '{"headers":{"dc:title":"a: b"},"content":{}}');
  expect(out).toContain("-----\ndc:title: a: b\n\n");
});

test("--json names a word that it did not expect", ({ box }) => {
  expect(box.run(["encode", "--json"], '{"content":{"a":{"text":null}}}').err).toMatch('a string, not "null"');
});
