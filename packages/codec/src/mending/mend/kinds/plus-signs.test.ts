import { expect, test } from "vitest";
import { plusToSpace } from "../../../../test/support/carriers.js";
import { repairsOf } from "../../../../test/support/forms.js";
import { frame } from "../../../../test/support/properties.js";
import { armour, unarmour } from "../../../index.js";

const text = armour({ headers: { Version: "1" }, content: { a: new Uint8Array(300).fill(0xfb) } });

test("each space in the body is a plus sign again", () => {
  const input = plusToSpace(text);
  expect(input).not.toBe(text);
  expect(unarmour(input).content).toEqual(unarmour(text).content);
  expect(repairsOf(input)).toBe("plus-signs:4");
});

test("a header with a space is then a guess, and the repairs say so", () => {
  expect(repairsOf(plusToSpace(text.replace("Version: 1", "Sum: 1+1")))).toBe("headers:1 plus-signs:4");
});

test("a space that was never a plus sign is only dropped", () => {
  const plain = frame("1\x009\0a123456789");
  expect(repairsOf(plain.replace("MQA5", "MQ A5"))).toBe("stray-space:3");
});

test("a space after a full last line is no plus sign", () => {
  const full = frame(`1\x0051\0a${"x".repeat(51)}`);
  expect(repairsOf(full.replace("\n=", " \n="))).toBe("stray-space:3");
});
