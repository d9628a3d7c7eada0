import { Readable } from "node:stream";
import { deflateSync, inflateSync } from "node:zlib";
import { serialize } from "@armour/serializer";
import { describe, expect, test, vi } from "vitest";
import { frame, textOf } from "../../../test/support/properties.js";
import { cut, randomFrom } from "../../../test/support/random.js";
import { armor, armour, armourStream, unarmour, unarmourAll } from "../../index.js";
import * as core from "../index.js";

const random = randomFrom(1);
const bodyOf = (text) => Buffer.from(text.split("\n\n")[1].split("\n=")[0], "base64");
const noise = random.bytes(600_000);
const words = Buffer.from(random.text(["armour ", "field ", "the ", "checksum\n", "of "], 120_000));

test("the default object is DATA, and a header may be a number", () => {
  expect(armor({ headers: { Version: 1.5 }, content: { a: "b" } })).toBe(frame("1\x001\0ab", "DATA", "Version: 1.5\n"));
});

test.each([-1, 0, 1, 58368])("a body that is %i bytes past a whole run is wrapped like any other", async (extra) => {
  const content = { a: noise.subarray(0, 58368 - 9 + extra) };
  const expected = frame(serialize(content), "DATA");
  expect(armour({ content })).toBe(expected);
  expect(await textOf(armourStream({ content }))).toBe(expected);
});

test.each([
  ...["", "X-509", " X", "X ", "É", "X\n"].map((object) => [{ object }, "bad-label"]),
  [{ object: "COMPRESSED X" }, "label-says-compressed"],
  [{ object: 7 }, "bad-argument"],
  ...["x\ny", "x\r", "\0", "\x7f", "\x85", "\ud83d", "\ude00a", undefined].map((A) => [
    { headers: { A } },
    "bad-header-value",
  ]),
  ...["", "É", "A\t", " A", "-A", ":A", "A: B", "A:B C"].map((name) => [
    { headers: { [name]: "" } },
    "bad-header-name",
  ]),
  [{ headers: Array(2).fill(["A", ""]) }, "repeated-header"],
  [{ headers: "A: b" }, "bad-argument"],
  [{ content: undefined }, "bad-argument"],
  [{ content: { first: noise, second: null } }, "bad-argument"],
  [{ compress: "no" }, "bad-argument"],
  [{ compress: true, level: 10 }, "bad-argument"],
])("%# is invalid before any output", async (change, reason) => {
  const input = { content: {}, ...change };
  expect(() => armour(input)).toThrow(expect.objectContaining({ code: "INVALID_INPUT", reason }));
  await expect(armourStream(input).next()).rejects.toMatchObject({ code: "INVALID_INPUT", reason });
});

test("a header's name may have a colon or a space", () => {
  const text = frame("", "DATA", "dc:title: a: b\nlast:: c\nMade By: d\n");
  expect(armour(unarmour(text))).toBe(text);
});

test.each([0, 5000])("a header's value is written as UTF-8, before %i bytes of content", async (size) => {
  const content = new Map([["a", noise.slice(0, size)]]);
  for (const value of ["Zoë", "\ufeff名前\t😀\u2028\xa0", "Ã«", "\ufffd", "—BEGIN X—"]) {
    const message = { object: "NOTE", compress: false, headers: new Map([["Owner", value]]), content };
    const text = armour(message);
    expect(text).toBe(frame(serialize(content), "NOTE", `Owner: ${value}\n`));
    const bytes = Buffer.concat(await Readable.from(armourStream(message)).toArray());
    expect(bytes).toEqual(Buffer.from(text));
    for (const input of [text, bytes]) {
      for (const read of [unarmourAll, core.unarmourAll]) expect(read(input)).toEqual([{ ...message, repairs: [] }]);
    }
  }
});

test("text too long for a string is refused", () => {
  const content = Array.from({ length: 700 }, (_, index) => [String(index), noise]);
  expect(() => armour({ content })).toThrow(
    expect.objectContaining({ code: "LIMIT_EXCEEDED", reason: "too-large-for-memory" }),
  );
});

describe("compression", () => {
  test.each([0, 1, 6, 9])("level %i gives one zlib stream, the same whole and streamed", async (level) => {
    const message = { content: { noise, words }, compress: true, level };
    const text = armour(message);
    expect(Buffer.compare(inflateSync(bodyOf(text)), serialize(message.content))).toBe(0);
    const content = { noise: new Blob([noise]), words: { size: words.length, stream: cut(words, random, 9999) } };
    expect(await textOf(armourStream({ ...message, content }))).toBe(text);
  });

  test.each([-1, 0, 1])("content %i bytes past two whole blocks inflates", (extra) => {
    const content = { a: words.subarray(0, 2 ** 19 - 10 + extra) };
    expect(Buffer.compare(inflateSync(bodyOf(armour({ content, compress: true }))), serialize(content))).toBe(0);
  });

  test.each([
    ["noise", noise],
    ["noise and text", Buffer.concat([noise, words, noise])],
    ["noise that repeats", Buffer.concat(Array(30).fill(noise.subarray(0, 20_000)))],
    ["Base64", Buffer.from(Buffer.from(noise).toString("base64"))],
  ])("%s comes out about as small as zlib makes it", (_, value) => {
    const size = bodyOf(armour({ content: { value }, compress: true })).length;
    expect(size).toBeLessThan(deflateSync(value).length * 1.1);
  });
});

describe("streamed fields", () => {
  const streamed = (size, stream) => textOf(armourStream({ content: { key: { size, stream } } }));

  test("a web stream and a source that reuses its buffer are both read rightly", async () => {
    function* reusing() {
      const buffer = new Uint8Array(1);
      for (const byte of [97, 98]) yield buffer.fill(byte);
    }
    const expected = armour({ content: { key: "ab" } });
    expect([await streamed(2, new Blob(["ab"]).stream()), await streamed(2, reusing())]).toEqual([expected, expected]);
  });

  test.each([
    [3, [Uint8Array.of(1, 2)], /"key" ended after 2 of its declared 3/],
    [1, [Uint8Array.of(1, 2)], /"key" is longer/],
    [2, ["ab"], /"key" gave something other/],
    [undefined, [], /"key" has no valid size/],
  ])("size %s with %j is invalid", async (size, stream, message) => {
    await expect(streamed(size, stream)).rejects.toThrow(message);
  });

  test.each([
    ["a web stream", new Blob(["ab"]).stream()],
    ["a Node stream", Readable.from([noise])],
    ["an async generator", (async function* () {})()],
    ["an array of pieces", [noise]],
  ])("%s without its size is told both ways to give one", async (_, key) => {
    await expect(armourStream({ content: { key } }).next()).rejects.toMatchObject({
      code: "INVALID_INPUT",
      message: expect.stringMatching(/"key".*\{ size, stream \}.*Blob/),
    });
  });

  test.each([false, true])("pieces stay as they were after later ones are made (compress: %s)", async (compress) => {
    const message = { content: { noise, words, again: noise, more: noise }, compress };
    const pieces = [];
    for await (const piece of armourStream(message)) pieces.push(piece);
    expect(Buffer.concat(pieces).toString()).toBe(armour(message));
    expect(new Set(pieces.map(({ buffer }) => buffer)).size).toBe(pieces.length);
  });

  test.each([false, true])("an abandoned writer stops its source (compress: %s)", async (compress) => {
    const cancel = vi.fn();
    const stream = new ReadableStream({ pull: (controller) => controller.enqueue(noise), cancel });
    let pieces = 0;
    for await (const _ of armourStream({ content: { key: { size: 2 ** 40, stream } }, compress }))
      if (++pieces > 3) break;
    expect(cancel).toHaveBeenCalledOnce();
  });
});
