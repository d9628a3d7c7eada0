import { expect, test } from "vitest";
import * as core from "../src/core/index.js";
import { armour, armourStream, unarmour, unarmourStream } from "../src/index.js";
import { toMessage } from "./perl/oracle.js";
import vectors from "./perl/vectors.json" with { type: "json" };
import { textOf } from "./support/properties.js";
import { cut, randomFrom } from "./support/random.js";
import { gather } from "./support/verdicts.js";

const random = randomFrom(1);
const cases = vectors.map((vector) => [vector.text, toMessage(vector)]);
const plain = cases.filter(([, { compress }]) => !compress);

const streamedRead = (read, longest) => async (text) =>
  (await gather(read(cut(Buffer.from(text), random, longest))))[0];
const streamedWrite = (longest) => (message) => {
  const content = [...message.content].map(([name, bytes]) => [
    name,
    { size: bytes.length, stream: cut(bytes, random, longest) },
  ]);
  return textOf(armourStream({ ...message, content }));
};

test.each([
  ["in one call", unarmour],
  ["in random pieces", streamedRead(unarmourStream, 100)],
  ["a byte at a time", streamedRead(unarmourStream, 1)],
  ["by the core in one call", core.unarmour],
  ["by the core in random pieces", streamedRead(core.unarmourStream, 100)],
  ["by the core a byte at a time", streamedRead(core.unarmourStream, 1)],
])("Perl's text is read %s", async (_, read) => {
  expect(cases.length).toBeGreaterThan(plain.length);
  for (const [text, message] of cases) {
    const got = await read(text);
    expect(got).toEqual({ ...message, repairs: [] });
    expect([...got.content.keys(), ...got.headers.keys()]).toEqual([
      ...message.content.keys(),
      ...message.headers.keys(),
    ]);
  }
});

test.each([
  ["in one call", armour],
  ["from random pieces", streamedWrite(100)],
  ["from a byte at a time", streamedWrite(1)],
])("Perl's uncompressed text is written byte for byte %s", async (_, write) => {
  expect(plain.length).toBeGreaterThan(120);
  for (const [text, message] of plain) expect(await write(message)).toBe(text);
});
