import { deepStrictEqual } from "node:assert";
import { expect, test } from "vitest";
import { textOf } from "../../test/support/properties.js";
import { armour, armourStream, unarmour } from "../index.js";

const jsonOf = (input) => JSON.stringify(unarmour(armour(input)));

test("a message's JSON has its label, headers and fields, and no repairs", () => {
  expect(jsonOf({ object: "NOTE", headers: { Version: 2 }, content: { id: 7 }, compress: true })).toBe(
    '{"object":"NOTE","compress":true,"headers":{"Version":"2"},"content":{"id":{"text":"7"}}}',
  );
});

test.each([
  ["", { text: "" }],
  ["é\n", { text: "é\n" }],
  ["\ufeffa", { text: "\ufeffa" }],
  ["a\0", { base64: "YQA=" }],
  [Uint8Array.of(0xe9), { base64: "6Q==" }],
  [Uint8Array.of(0xed, 0xa0, 0x80), { base64: "7aCA" }],
])("the value %j is %j, and is written back the same", async (value, json) => {
  const text = armour({ content: { value } });
  const parsed = JSON.parse(JSON.stringify(unarmour(text)));
  expect(parsed.content).toEqual({ value: json });
  expect([armour(parsed), await textOf(armourStream(parsed))]).toEqual([text, text]);
});

test("names keep their order, be they numbers or special to JavaScript", () => {
  const entries = ["b", "7", "__proto__", "toJSON"].map((name) => [name, "x"]);
  const headers = '{"b":"x","7":"x","__proto__":"x","toJSON":"x"}';
  const content = headers.replaceAll('"x"', '{"text":"x"}');
  expect(jsonOf({ headers: entries, content: entries })).toContain(`"headers":${headers},"content":${content}}`);
});

test("the JSON follows changes to the message", () => {
  const message = unarmour(armour({ content: {} }));
  message.object = "NEW";
  message.content.set("a", Buffer.from("b"));
  expect(JSON.parse(JSON.stringify(message))).toMatchObject({ object: "NEW", content: { a: { text: "b" } } });
});

test("a message is still plain data", () => {
  const message = unarmour(armour({ content: {} }));
  const plain = { object: "DATA", compress: false, headers: new Map(), content: new Map(), repairs: [] };
  deepStrictEqual(message, plain);
  expect(structuredClone(message)).toEqual(plain);
});
