import { expect, test } from "vitest";
import { CLEAN, MESSAGE } from "../../../test/support/reading.js";
import { Armour, armour, unarmour } from "../../index.js";

const QUOTED = CLEAN.replace(/^(?=.*\n)/gm, "> ");
/** With its line breaks lost, a header's value cannot be told from a further header. */
const ASKING = armour({ ...MESSAGE, headers: { Note: "ask Ann: today" } });
const JOINED = `${ASKING.replaceAll("\n", " ")}\n`;
const merged = (text) => unarmour(text, { mergeCopies: true });

test.each([
  ["a message alone", CLEAN],
  ["a message twice", CLEAN + CLEAN],
  ["a reply that quotes it", `${CLEAN}Ann wrote:\n${QUOTED}`],
  ["a reply below two quotes", `${QUOTED}${QUOTED}Here it is again:\n${CLEAN}`],
  ["a copy with its headers in another order", CLEAN + armour({ ...MESSAGE, headers: [...MESSAGE.headers].reverse() })],
])("%s gives the copy that needed the least", (_, text) => {
  expect(merged(text)).toEqual({ ...MESSAGE, repairs: [] });
});

test("headers that are a guess yield to those that are certain", () => {
  expect([...unarmour(JOINED).headers.keys()]).toEqual(["Note", "Ann"]);
  const quoted = ASKING.replace(/^/gm, "> ").replaceAll("\n", "\r\n");
  for (const text of [JOINED + quoted, quoted + JOINED]) expect([...merged(text).headers.keys()]).toEqual(["Note"]);
});

test.each([
  ["fields", CLEAN + armour({ ...MESSAGE, content: { a: "b" } })],
  ["labels", CLEAN + armour({ ...MESSAGE, object: "MEMO" })],
  ["headers", CLEAN + ASKING],
  ["certain headers, with a guess between", CLEAN + JOINED + ASKING],
  ["compression", CLEAN + armour({ ...MESSAGE, compress: true })],
])("messages with different %s are no copies", (_, text) => {
  expect(() => merged(text)).toThrow(expect.objectContaining({ code: "MULTIPLE_MESSAGES", line: 11 }));
});

test("a damaged copy is still refused", () => {
  expect(() => merged(CLEAN + QUOTED.replace("MQAy", "MQAz"))).toThrow(
    expect.objectContaining({ code: "CHECKSUM_FAILED" }),
  );
});

test("copies are merged only on request, which the class passes on", () => {
  expect(() => unarmour(CLEAN + QUOTED)).toThrow(expect.objectContaining({ code: "MULTIPLE_MESSAGES" }));
  expect(new Armour().unarmour(CLEAN + QUOTED, { mergeCopies: true }).Object).toBe("NOTE");
});
