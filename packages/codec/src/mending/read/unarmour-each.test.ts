import { runInNewContext } from "node:vm";
import { expect, test, vi } from "vitest";
import { CLEAN, MESSAGE, onLine, VALUE } from "../../../test/support/reading.js";
import { Armour, armour, repairStream, unarmour, unarmourAll, unarmourEach, unarmourStream } from "../../index.js";

const BAD = onLine(6, (line) => [...line].reverse().join(""));
const GOOD = { ...MESSAGE, repairs: [] };
const outline = (...args) => [...unarmourEach(...args)].map(({ line, error }) => [line, error?.code]);

test("good messages are given beside a bad one, each with its BEGIN line", () => {
  expect([...unarmourEach(`Hello,\n${CLEAN}${BAD}\n${CLEAN}`)]).toEqual([
    { line: 2, message: GOOD },
    { line: 12, error: expect.objectContaining({ code: "CHECKSUM_FAILED", line: 20 }) },
    { line: 23, message: GOOD },
  ]);
});

test.each([
  ["cut in its body", `${CLEAN.split("\n").slice(0, 6).join("\n")}\n`, "BREACHED_ARMOUR", {}],
  ["with a foreign character", onLine(7, (line) => `*${line.slice(1)}`), "BREACHED_ARMOUR", {}],
  ["past a limit", armour({ content: { a: 1, b: 2 } }), "LIMIT_EXCEEDED", { maxFields: 1 }],
  ["that is not canonical", onLine(6, (line) => `${line} `), "NOT_CANONICAL", { strict: true }],
])("a message %s is refused at its BEGIN line, and the next is read", (_, bad, code, options) => {
  expect(outline(`\n\n${bad}${CLEAN}`, options)).toEqual([
    [3, code],
    [bad.split("\n").length + 2, undefined],
  ]);
});

test.each([
  ["", 1],
  ["only\nprose\n", 1],
  ["\n\n-----BEGIN CERTIFICATE-----\nMIIBszCCAVmgAwIBAgIU\n-----END CERTIFICATE-----\n", 3],
])("%j gives one NO_MESSAGE, at line %i", (text, line) => {
  expect(outline(text)).toEqual([[line, "NO_MESSAGE"]]);
});

test("the content limit is on the whole call, and a refused message uses none of it", () => {
  const codes = outline(BAD + CLEAN + CLEAN + CLEAN, { maxContentBytes: 450 }).map(([, code]) => code);
  expect(codes).toEqual(["CHECKSUM_FAILED", undefined, undefined, "LIMIT_EXCEEDED"]);
});

test("a wrong argument throws at the call", () => {
  const invalid = expect.objectContaining({ code: "INVALID_INPUT" });
  expect(() => unarmourEach(7)).toThrow(invalid);
  expect(() => unarmourEach(CLEAN, { maxFields: -1 })).toThrow(invalid);
});

test("a message outlives a loop that is left, and other calls may come between two", () => {
  const kept = [];
  for (const { message } of unarmourEach(CLEAN.repeat(3))) {
    unarmour(armour({ content: { other: "x".repeat(500) }, compress: true }));
    if (kept.push(message) === 2) break;
  }
  expect(kept).toEqual([GOOD, GOOD]);
});

test("the fields of a refused message are wiped", () => {
  const set = vi.spyOn(Map.prototype, "set");
  outline(BAD);
  const values = set.mock.calls.filter(([name]) => name === "a").map(([, value]) => value);
  set.mockRestore();
  expect(values.at(-1)).toEqual(new Uint8Array(VALUE.length));
});

const bytes = new TextEncoder().encode(CLEAN);

test.each([
  ["this realm", bytes.buffer],
  ["another realm", runInNewContext("Uint8Array.from(bytes).buffer", { bytes })],
])("every one-shot function reads an ArrayBuffer of %s", (_, buffer) => {
  const messages = [unarmour(buffer), ...unarmourAll(buffer), [...unarmourEach(buffer)][0].message];
  expect(messages).toEqual([GOOD, GOOD, GOOD]);
  expect(new Armour().unarmour(buffer).Content).toEqual({ a: VALUE });
});

test("a detached ArrayBuffer holds no message", () => {
  const { buffer } = bytes.slice();
  structuredClone(buffer, { transfer: [buffer] });
  expect(outline(buffer)).toEqual([[1, "NO_MESSAGE"]]);
});

test.each([
  ["an ArrayBuffer", bytes.buffer],
  ["ArrayBuffers in pieces", [bytes.slice(0, 99).buffer, bytes.slice(99).buffer]],
  ["a Blob", new Blob([CLEAN])],
  ["a File", new File([CLEAN], "mail.txt")],
])("both streaming functions read %s as they read a string", async (_, input) => {
  for (const read of [unarmourStream, repairStream]) {
    const lastEvent = async (source) => {
      const events = [];
      for await (const event of read(source)) events.push(event);
      return events.at(-1);
    };
    expect(await lastEvent(input)).toEqual({ ...(await lastEvent(CLEAN)), type: "verified" });
  }
});
