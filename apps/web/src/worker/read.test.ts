import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { armour } from "@armour/codec";
import { describe, expect, test } from "vitest";
import { frameless, KEY, lineOf, NOTE, PICTURE, quoted, withJunk, withTypo, zipOf } from "../../test/samples.js";
import { read } from "./read.js";

const reading = (input, mendTypo = false) => read({ input, mendTypo });
const findingsOf = async (input, mendTypo) => (await reading(input, mendTypo)).findings;

describe("messages", () => {
  test("a good one has its fields and mended text, and a bad one has its head alone", async () => {
    const [bad, good] = await findingsOf(withTypo(NOTE, 6) + quoted(NOTE));
    expect(bad).toMatchObject({ type: "refused", head: { object: "NOTE" }, place: { line: 8 } });
    expect(bad).not.toHaveProperty("fields");
    expect(good.fields.map(({ name, pieces, isText }) => [name, Buffer.concat(pieces), isText])).toEqual([
      ["words", Buffer.from("héllo"), true],
      ["key.bin", KEY, false],
    ]);
    expect(String(Buffer.concat(good.mendedText))).toBe(NOTE);
  });

  test("copies are left out for the one with the fewest guesses, and a refusal stays", async () => {
    const text = [NOTE.replaceAll("\n", " "), quoted(NOTE), withTypo(NOTE, 6)].join("\n");
    expect(await findingsOf(text)).toMatchObject([
      { line: 2, guessed: [], copies: [{ line: 1 }] },
      { type: "refused" },
    ]);
  });
});

describe("a search for a typo", () => {
  const long = armour({ content: { a: Buffer.alloc(4500, KEY) } });
  test.each([
    ["a changed character", true, withTypo(NOTE, 6)],
    ["a damaged checksum line", true, NOTE.replace(lineOf(NOTE, 8), (line) => `=${line.slice(2)}`)],
    ["a + for the checksum's =", true, NOTE.replace("\n=", "\n+")],
    ["half a checksum", false, NOTE.replace(lineOf(NOTE, 8), (line) => line.slice(0, 12))],
    ["a cut", false, NOTE.slice(0, 200)],
    ["two characters that are not Base64", false, withJunk(withJunk(NOTE, 5), 6)],
    ["a body that is too long to search", false, withTypo(long, 6)],
    ["that body with two characters marked", true, long.replace(/(?<=\n\n.{20})../, "??")],
  ])("for %s is offered: %s. The advice does not ask for one", async (_, mayBeTypo, text) => {
    const [refusal] = await findingsOf(text);
    expect(refusal).toMatchObject({ mayBeTypo, advice: expect.not.stringContaining("typo") });
  });

  test("mends a + for the checksum's =, which is named with its line", async () => {
    const text = NOTE.replace("\n=", "\n+");
    const what = expect.stringMatching(/checksum line starts with "\+"/);
    expect(await findingsOf(text)).toMatchObject([{ what, place: { line: 8 } }]);
    expect(await findingsOf(text, true)).toMatchObject([{ repairs: [{ kind: "typo" }] }]);
  });
});

describe("input that is no plain text", () => {
  const wordsOf = ({ what, advice }) => `${what} ${advice}`;

  test.each([
    ["gzip", () => gzipSync(NOTE), /gzip data.*Unpack it first.*gzip -d/],
    ["a zip archive", () => zipOf([NOTE, 6]), /zip archive.*docx.*Unpack/],
    ["a zip archive with scraps in sight", () => zipOf([withTypo(NOTE, 6).repeat(2), 0]), /zip archive/],
    ["hex", () => Buffer.from(NOTE).toString("hex"), /is hex.*xxd -r -p/],
    ["od's dump", () => execFileSync("od", ["-tx1z"], { input: NOTE }), /hex dump.*no offsets/],
    ["a picture", () => PICTURE, /not text/],
  ])("is named, in place of any refusal: %s", async (_, make, words) => {
    const { findings, container } = await reading(make());
    expect([findings, wordsOf(container)]).toEqual([[], expect.stringMatching(words)]);
  });

  test.each([
    ["zip", zipOf([NOTE, 0], [armour({ content: { KEY } }), 6])],
    ["gzip", Buffer.concat([gzipSync(NOTE, { level: 0 }), gzipSync(armour({ content: { KEY } }))])],
    ["a zip that unpacks itself", Buffer.concat([Buffer.from("#!/bin/sh\n"), zipOf([NOTE, 0], [NOTE, 6])])],
    ["a database", Buffer.concat([KEY, Buffer.from(`\n${NOTE}`), KEY])],
  ])("is named beside a message that shows through it: %s", async (_, bytes) => {
    const { findings, container } = await reading(bytes);
    expect(findings).toMatchObject([{ type: "verified", object: "NOTE" }]);
    expect(wordsOf(container)).toMatch(/is an archive.*may hold more.*Unpack/);
  });

  test("is left to be searched if a wreck stands in it", async () => {
    const wreck = Buffer.from(` ${frameless(NOTE).replaceAll("\n", " ")}`);
    const { findings, container } = await reading(Buffer.concat([PICTURE.subarray(0, 500), wreck]));
    expect([findings, wordsOf(container)]).toMatchObject([[{ code: "NO_MESSAGE" }], expect.stringMatching(/binary/)]);
  });
});

describe.each([
  ["private", "armour rsa decrypt -k KEY FILE"],
  ["public", "armour rsa verify -k KEY --signature FILE DATA"],
])("a %s key file of Crypt::RSA", (kind, command) => {
  const key = readFileSync(new URL(`../../../../samples/shop.${kind}`, import.meta.url), "utf8");

  test.each([
    ["pasted", key],
    ["quoted in a letter", `Dear Ann,\n${quoted(key)}\nBob`],
    ["as a file in UTF-16", Buffer.from(key, "utf16le")],
  ])("is named, with its use, when it comes %s", async (_, input) => {
    expect(await findingsOf(input)).toMatchObject([
      { what: expect.stringContaining(`Crypt::RSA ${kind} key`), advice: expect.stringContaining(command) },
    ]);
  });

  test("does not take the place of a message's own fault", async () => {
    expect(await findingsOf(key + withTypo(NOTE, 6))).toMatchObject([{ what: expect.stringContaining("checksum") }]);
  });
});

test("a message under a line of hex is no hex dump", async () => {
  const { findings, container } = await reading(`${"ab".repeat(100)}\n${NOTE}`);
  expect([findings.length, container]).toEqual([1, undefined]);
});
