import { armour } from "@armour/codec";
import { describe, expect } from "vitest";
import { breakChecksum, ONE, TWO_FIELDS, test } from "./command.js";

const failure = (status, message) => ({ status, out: "", err: expect.stringMatching(message) });

test("the only field goes to standard output, and repairs are made in silence", ({ box }) => {
  box.write("mail.txt", `Hello,\r\n${ONE.replace(/^/gm, "> ").replaceAll("\n", "\r\n")}`);
  expect(box.run(["decode", "mail.txt"])).toMatchObject({ status: 0, out: "hello", err: "" });
  expect(box.run(["decode", "-"], ONE).out).toBe("hello");
});

describe("copies of one message", () => {
  const text = [ONE, ONE.replace(/^/gm, "> "), ONE.replaceAll("\n", " ")].join("\n");

  test("need no --message", ({ box }) => {
    expect(box.run(["decode"], text)).toMatchObject({ status: 0, out: "hello" });
    expect([box.run(["decode", "-d", "out"], text).status, box.files()]).toEqual([0, ["out", "out/a"]]);
    expect(box.run(["decode", "--field", "b"], text)).toMatchObject(failure(1, /no field "b"/));
  });

  test("may be a mail's text part under Base64 and its HTML part", ({ box }) => {
    const mail = `--part\n\n${btoa(ONE).replace(/.{76}/g, "$&\n")}\n--part\n\n<p>${ONE.replaceAll("\n", "<br>\n")}</p>\n`;
    expect(box.run(["verify"], mail).out.match(/: OK: /g)).toHaveLength(2);
    expect(box.run(["decode"], mail)).toMatchObject({ status: 0, out: "hello", err: "" });
  });

  test("are each given by --json", ({ box }) => {
    expect(box.run(["decode", "--json"], text).out.trim().split("\n")).toHaveLength(3);
  });

  test.for([
    ["content", armour({ object: "NOTE", headers: { Version: "1" }, content: { a: "jello" } })],
    ["label", ONE.replaceAll("NOTE", "MEMO")],
    ["header", ONE.replace("Version: 1", "Version: 2")],
    ["number of headers", ONE.replace("Version: 1", "Version: 1\nA: b")],
  ])("do not include one with another %s", ([, other], { box }) => {
    expect(box.run(["decode"], `${text}\n${other}`)).toMatchObject(failure(2, /there are 4 messages/));
  });
});

describe("two messages that differ only in a header", () => {
  const texts = ["C:\\in\\one", "C:\\in\\two"].map((Path) => armour({ headers: { Path }, content: { a: "b" } }));

  test.for([
    ["joined", (text) => text.replaceAll("\n", " ")],
    ["quoted", (text) => text.replace(/^/gm, "> ")],
  ])("give their field with a warning, if they are %s and so the header is a guess", ([, damage], { box }) => {
    const [one, two] = texts.map(damage);
    expect(box.run(["decode"], `${one}\n${two}`)).toMatchObject({
      status: 0,
      out: "b",
      err: expect.stringMatching(/other headers/),
    });
    expect(box.run(["decode"], `${one}\n${one}`).err).not.toMatch("other headers");
  });

  test("are no copies if only their label is a guess", ({ box }) => {
    const text = texts.join("").replaceAll("\\", "/").replaceAll("END DATA", "END X");
    expect(box.run(["decode"], text)).toMatchObject(failure(2, /there are 2 messages.*--each/s));
  });
});

describe("--field, given twice,", () => {
  const text = armour({ content: { a: "1", b: "2", c: "3" } });
  const both = ["decode", "--field", "c", "--field", "a"];

  test("takes both fields for -d and --json", ({ box }) => {
    expect([box.run([...both, "-d", "out"], text).status, box.files()]).toEqual([0, ["out", "out/a", "out/c"]]);
    expect(JSON.parse(box.run([...both, "--json"], text).out).content).toEqual({ a: { text: "1" }, c: { text: "3" } });
  });

  test("needs both", ({ box }) => {
    expect(box.run([...both, "--field", "x", "-d", "out"], text)).toMatchObject(failure(1, /no field "x"/));
    expect(box.files()).toEqual([]);
  });

  test("keeps the last for plain output, and says so", ({ box }) => {
    expect(box.run(both, text)).toMatchObject({ status: 0, out: "1", err: expect.stringMatching(/only the last/) });
    expect(box.run(["decode", "--field", "a", "--field", "a"], text)).toMatchObject({ out: "1", err: "" });
  });
});

test("several fields are listed, until one is chosen", ({ box }) => {
  expect(box.run(["decode"], TWO_FIELDS)).toMatchObject(
    failure(2, /--field.*-d DIR.*\n {2}"a.txt" {2}5 B\n {2}"b.bin"/),
  );
  expect([...box.run(["decode", "--field", "b.bin"], TWO_FIELDS).bytes]).toEqual([0, 255]);
  expect(box.run(["decode", "--field", "c"], TWO_FIELDS)).toMatchObject(failure(1, /no field "c".*"a.txt"/s));
});

test("several messages are listed, until one is chosen", ({ box }) => {
  const text = TWO_FIELDS + ONE;
  expect(box.run(["decode"], text)).toMatchObject(
    failure(2, /--message.*\n {2}1 {2}line 1 {2}"DATA"\n {2}2 {2}line 6/),
  );
  expect(box.run(["decode", "--message", "2"], text)).toMatchObject({ status: 0, out: "hello" });
  expect(box.run(["decode", "--message", "3"], text)).toMatchObject(failure(1, /no message 3/));
});

test("a damaged message stops the run, or is mentioned if another was chosen", ({ box }) => {
  const text = ONE + breakChecksum(ONE);
  expect(box.run(["decode", "--json"], text)).toMatchObject(failure(1, /:11: the checksum/));
  const chosen = box.run(["decode", "--message", "1"], text);
  expect(chosen).toMatchObject({ status: 0, out: "hello", err: expect.stringMatching(/checksum.*message 2/) });
});

test("--json has text where a value is UTF-8 without NUL", ({ box }) => {
  const content = { t: "é\x9b", nul: "\0", cut: Uint8Array.of(0xc3), after: "x" };
  expect(box.run(["decode", "--json"], armour({ object: "X", headers: { A: "b" }, content })).out).toBe(
    '{"object":"X","compress":false,"headers":{"A":"b"},"content":' +
      '{"t":{"text":"é\\u009b"},"nul":{"base64":"AA=="},"cut":{"base64":"ww=="},"after":{"text":"x"}}}\n',
  );
});

test("--json finds the same text however a long value is cut into pieces", ({ box }) => {
  const texts = ["é", "€", "😀"].flatMap((sign) =>
    ["", "a", "ab", "\ufeff"].map((start) => start + sign.repeat(60_000)),
  );
  const others = [[0xed, 0xa0, 0x80], [0xf0, 0x9f, 0x98], [0x80], [0xff]].map((end) =>
    Buffer.of(...Buffer.from("é"), ...end),
  );
  const text = armour({ content: [...texts, ...others].map((value, index) => [`f${index}`, value]) });
  expect(Object.values(JSON.parse(box.run(["decode", "--json"], text).out).content)).toEqual([
    ...texts.map((text) => ({ text })),
    ...others.map((bytes) => ({ base64: bytes.toString("base64") })),
  ]);
});

test("an error says where, what, and what to do", ({ box }) => {
  box.write("mail.txt", breakChecksum(ONE));
  expect(box.run(["decode", "mail.txt"])).toMatchObject({
    status: 1,
    err: "armour: mail.txt:5: the checksum does not match the body\nhint: the text was changed on its way; try --mend-typo, or ask for it again; from a paper copy, type ? where you are unsure\n",
  });
});

test.for([
  [[], "prose", 1, /no armoured message/],
  [["--strict"], ONE.replaceAll("\n", "\r\n"), 1, /not canonical.*line-ends/],
  [["--max-size", "4"], ONE, 1, /raise --max-size/],
  [["--max-size", "lots"], ONE, 2, /64M/],
  [["--message", "0"], ONE, 2, /from 1/],
  [["-d", "out", "--json"], ONE, 2, /cannot be used with/],
  [["a", "b"], ONE, 2, /too many arguments.*--each/s],
])("decode %j fails with its status", ([args, input, status, message], { box }) => {
  expect(box.run(["decode", ...args], input)).toMatchObject(failure(status, message));
});

test("--max-size takes units", ({ box }) => {
  const text = armour({ content: { a: "x".repeat(1536) } });
  expect(["1.5K", "1KiB"].map((size) => box.run(["decode", "--max-size", size], text).status)).toEqual([0, 1]);
});
