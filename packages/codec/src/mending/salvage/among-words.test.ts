import { describe, expect, test } from "vitest";
import { base64, fold, mapLines } from "../../../test/support/carriers.js";
import { quotedPrintable } from "../../../test/support/channels.js";
import { shareOf } from "../../../test/support/effort.js";
import { randomFrom } from "../../../test/support/random.js";
import { onLine } from "../../../test/support/reading.js";
import { randomWreck, WRECKS, wreckSafety } from "../../../test/support/wrecks.js";
import * as codec from "../../index.js";

const { armour, salvage } = codec;
const written = (size, compress = false) =>
  armour({ object: "SALVAGED", compress, content: { data: randomFrom(size).bytes(size) } });
const textsOf = (input) => salvage(input).map(({ text }) => text);
const changed = (text) =>
  onLine(3, (line) => `${line.slice(0, 20)}${line[20] === "A" ? "B" : "A"}${line.slice(21)}`, text);
const inLog = (text) => WRECKS["log lines with ids"](text, randomFrom(3));
const linesOf = (text) => text.trimEnd().split("\n");
const [ONE, TWO] = [written(256), written(300, true)];

describe.each(Object.entries(WRECKS))("after %s", (_, wreck) => {
  test.each([0, 30, 48, 49, 105, 256, 3000])("a field of %i bytes is found, plain or compressed", (size) => {
    for (const text of [written(size), written(size, true)])
      expect(textsOf(wreck(text, randomFrom(size)))).toEqual([text]);
  });

  test("a changed body is left out, and hides no other", () => {
    const random = randomFrom(1);
    expect(salvage(wreck(changed(ONE), random))).toEqual([]);
    expect(textsOf([TWO, changed(written(200)), ONE].map((text) => wreck(text, random)).join(""))).toEqual([TWO, ONE]);
  });
});

test("two or three wrecks may lie over one another", () => {
  for (let seed = 0; seed < shareOf(100); seed++) {
    const random = randomFrom(seed);
    const [text, { names, apply }] = [written(random.below(600), random.oneIn(2)), randomWreck(random)];
    expect(textsOf(apply(text)), `seed ${seed}: ${names}`).toEqual([text]);
  }
});

test.each(Object.entries(wreckSafety))(
  "%s",
  (_, property) => {
    for (let seed = 0; seed < shareOf(100); seed++) property([codec], randomFrom(seed));
  },
  60_000,
);

test("a chat may split the text at any place", () => {
  const text = written(100);
  for (let at = 1; at < text.length; at++)
    expect(textsOf(`10:01 ann: ${text.slice(0, at)}\n10:02 ann: ${text.slice(at)}`), `${at}`).toEqual([text]);
});

test("a chat's parts may be shorter than a line", () => {
  for (let size = 50; size < 76; size++) {
    const parts = ONE.match(new RegExp(`.{1,${size}}`, "gs"));
    expect(textsOf(parts.map((part) => `<ann> ${part}\n`).join("")), `${size}`).toEqual([ONE]);
  }
});

test.each([
  [
    "wrapped at 64",
    (text) => inLog(text.replace(/(?<=\n\n)[^=]*=*(?=\n=)/, (all) => fold(all.replaceAll("\n", ""), 64))),
  ],
  ["in a mail", (text) => quotedPrintable(inLog(text))],
  ["with another line of Base64 among its own", (text) => onLine(4, (line) => `${line}\n${"Zm9v".repeat(19)}`, text)],
  [
    "with a long stack trace among its lines",
    (text) => text.replace(/\n(?=.{76}|=)/g, `\n${"  at f (a.js:1)\n".repeat(200)}`),
  ],
  [
    "in a diff, with its newest line first",
    (text) => WRECKS["newest line first"](mapLines(text, (line) => `+${line}`)),
  ],
  ["with every line twice", (text) => mapLines(text, (line) => `${line}\n${line}`)],
  ["without any padding", (text) => inLog(text.replace(/=+$/gm, ""))],
])("a body is found %s", (_, wreck) => expect(textsOf(wreck(ONE))).toEqual([ONE]));

test.each([
  ["in two panes", (one, two) => `${one.padEnd(80)}│${two}`],
  ["in two columns", (one, two) => `${one}\t${two}`],
  ["from two programs in one log", (one, two) => `web-1 | ${one}\njob-1 | ${two}`],
])("two bodies are found %s", (_, join) => {
  const [one, two] = [written(2000), written(2500, true)];
  const wreck = linesOf(two).map((line, index) => join(linesOf(one)[index] ?? "", line));
  expect(textsOf(wreck.join("\n"))).toEqual([one, two]);
});

test("equal lines that belong to a body are kept, and one that came twice is not", () => {
  const text = armour({ object: "SALVAGED", content: { zeros: new Uint8Array(1000) } });
  expect(textsOf(inLog(text))).toEqual([text]);
  expect(textsOf(onLine(7, (line) => `${line}\n${line}`, text))).toEqual([text]);
});

test("the line is the checksum's, in either direction", () => {
  expect(salvage(`Zoë wrote:\n${inLog(ONE)}`)).toEqual([{ line: 9, text: ONE }]);
  expect(salvage(WRECKS["newest line first"](ONE))).toEqual([{ line: 2, text: ONE }]);
});

describe("a search that is cut short", () => {
  // Each line is split, and any of six words could be its last piece.
  const decoys = (line) => `${line.slice(0, 70)}\n ${fold(line.slice(0, 30), 6, " ")}${line.slice(70)}`;
  const maze = written(1500).replace(/^.{76}$/gm, decoys);

  test("is not reported as nothing found", () => {
    expect(() => salvage(maze)).toThrow(expect.objectContaining({ reason: "too-much-to-salvage" }));
  }, 30_000);

  test("does not take away the bodies that are proven", () => {
    expect(textsOf(ONE + maze + inLog(TWO))).toEqual([ONE, TWO]);
  }, 30_000);
});

test("a mailbox whose few messages are all changed has nothing, and is not refused", () => {
  const random = randomFrom(5);
  const token = (size) => Buffer.from(random.bytes(size)).toString("base64");
  const mail = (_, index) =>
    `DKIM-Signature: v=1; bh=${token(32)};\n b=${fold(token(256), 72, "\n ")}\nContent-MD5: ${token(16)}\n\n` +
    `${random.text(["it ", "is ", "what ", "we ", "think\n", "better "], 400)}\nhttps://a.example/?p=eJx${token(48)}\n` +
    `${index % 10 === 0 ? changed(written(300 + index)) : ""}\n${base64(random.bytes(2000 + index))}\n`;
  expect(salvage(Array.from({ length: 100 }, mail).join(""))).toEqual([]);
}, 30_000);
