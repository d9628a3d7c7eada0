import { describe, expect, test, vi } from "vitest";
import { platform } from "#platform";
import { fold } from "../../../test/support/carriers.js";
import { addMargin } from "../../../test/support/channels.js";
import { copyByEye, misread } from "../../../test/support/paper.js";
import { frame } from "../../../test/support/properties.js";
import { randomFrom } from "../../../test/support/random.js";
import { CLEAN, MESSAGE, onLine, refusal } from "../../../test/support/reading.js";
import { armour, unarmour, unarmourEach } from "../../index.js";

const TYPO = { mendTypo: true };
const unknown = (line) => `${line.slice(0, 9)}?${line.slice(10)}`;
const ofSize = (size, compress = false) => armour({ compress, content: { a: randomFrom(size).bytes(size) } });
const typoOf = (text) => unarmour(text, TYPO).repairs.find(({ kind }) => kind === "typo");
const rewrap = (text, width) => text.replace(/(?<=\n\n)[^-]*/, (lines) => fold(lines.replaceAll("\n", ""), width));

describe.each([
  [3, 0],
  [2, 1],
  [1, 2],
  [0, 3],
  [1, 1],
  [0, 2],
])("%i ? and %i look-alikes", (unknowns, lookAlikes) => {
  test("are put right in 256 bytes, on request, and their lines are given", () => {
    const written = ofSize(256, unknowns % 2 === 0);
    const { text, lines } = copyByEye(written, unknowns, lookAlikes, randomFrom(unknowns));
    expect(refusal(text).mayBeTypo).toBe(true);
    const repair = { kind: "typo", line: lines[0], ...(lines.length > 1 && { lines }) };
    expect(unarmour(text, TYPO)).toEqual({ ...unarmour(written), repairs: [repair] });
  }, 30_000);

  test.each([
    ["quoted", (text) => addMargin(text, "> ")],
    ["rewrapped, through its checksum too", (text) => rewrap(text, 22)],
    ["in JSON", JSON.stringify],
  ])(
    "are put right in text that is %s",
    (way, carry) => {
      const written = ofSize(40, true);
      const { text } = copyByEye(written, unknowns, lookAlikes, randomFrom(way.length));
      expect(refusal(carry(text)).mayBeTypo).toBe(true);
      expect(unarmour(carry(text), TYPO).content).toEqual(unarmour(written).content);
    },
    30_000,
  );
});

test("the lines are the user's, and one line is not listed", () => {
  const typed = onLine(6, unknown, onLine(9, unknown));
  expect(typoOf(`Hello,\n${addMargin(typed, "> ")}`)).toStrictEqual({ kind: "typo", line: 7, lines: [7, 10] });
  expect(typoOf(JSON.stringify(typed))).toStrictEqual({ kind: "typo", line: 1 });
  expect(typoOf(onLine(6, (line) => `??${line.slice(2)}`))).toStrictEqual({ kind: "typo", line: 6 });
});

test("a lost character is found though the checksum has a ?", () => {
  const typed = onLine(6, (line) => line.slice(1), onLine(9, unknown));
  expect(unarmour(typed, TYPO)).toEqual({ ...MESSAGE, repairs: [{ kind: "typo", line: 6, lines: [6, 9] }] });
});

test.each([
  ["abc", "Yw==", "Y?=="],
  ["abc", "Yw==", "???="],
  ["abc", "Yw==", "?w??"],
  ["abc", "Yw==", "??"],
  ["abcd", "Y2Q=", "Y???"],
  ["abcde", "Y2Rl", "Y2??"],
])("the end of %s is restored to %s from %s", (content, right, wrong) => {
  const written = frame(`1\0${content.length - 1}\0${content}`);
  expect(unarmour(written.replace(right, wrong), TYPO).content).toEqual(unarmour(written).content);
});

test("a look-alike is found in a body that is too long for any other changed letter", () => {
  expect(typoOf(onLine(5, (line) => misread(line, 1), ofSize(8000)))).toEqual({ kind: "typo", line: 5 });
});

test("look-alikes leave enough of the budget for any letter at any place in 4 KiB", () => {
  // The budget counts the bytes that are hashed, so this test need not wait for them.
  const [text, { md5 }] = [ofSize(4088), platform];
  let hashes = 0;
  platform.md5 = () => `${hashes++}`;
  refusal(text, TYPO);
  platform.md5 = md5;
  expect(hashes).toBeGreaterThan(5462 * 64);
});

test("a ? does not excuse a checksum that differs elsewhere", () => {
  const typed = CLEAN.replace(/^=.(.)(.)/m, "=?$2$1");
  expect(refusal(typed, TYPO).code).toBe("BREACHED_ARMOUR");
});

test("? that are not searched for say why", () => {
  const three = (text) => onLine(4, unknown, onLine(5, unknown, onLine(6, unknown, text)));
  expect(refusal(three(ofSize(8000)), TYPO).message).toContain("too long to search");
  const both = three(ofSize(5000)) + three(ofSize(5001));
  const md5 = vi.spyOn(platform, "md5").mockReturnValue("");
  const [first, second] = unarmourEach(both, TYPO);
  md5.mockRestore();
  expect([first, second].map(({ error }) => error.message.includes("used up the budget"))).toEqual([false, true]);
}, 30_000);

test("a block with ? both in its first characters and in its checksum is still ours", () => {
  const typed = onLine(5, (line) => `?${line.slice(1)}`, onLine(9, unknown));
  expect(refusal(typed).mayBeTypo).toBe(true);
  expect(typoOf(typed)).toEqual({ kind: "typo", line: 5, lines: [5, 9] });
});
