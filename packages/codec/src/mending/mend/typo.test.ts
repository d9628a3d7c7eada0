import { describe, expect, test, vi } from "vitest";
import { platform } from "#platform";
import { addMargin } from "../../../test/support/channels.js";
import { repairsOf } from "../../../test/support/forms.js";
import { frame } from "../../../test/support/properties.js";
import { randomFrom } from "../../../test/support/random.js";
import { BODY, MESSAGE, onLine, refusal } from "../../../test/support/reading.js";
import { armour, unarmour, unarmourEach } from "../../index.js";

const TYPO = { mendTypo: true };
const SLIPS = {
  changed: (line) => `${line.slice(0, 9)}${line[9] === "A" ? "B" : "A"}${line.slice(10)}`,
  "changed to what is not Base64": (line) => `${line.slice(0, 9)}*${line.slice(10)}`,
  lost: (line) => line.slice(0, 9) + line.slice(10),
  added: (line) => `${line.slice(0, 9)}x${line.slice(9)}`,
  swapped: (line) => line.slice(0, 9) + line[10] + line[9] + line.slice(11),
};

describe.each(Object.entries(SLIPS))("a character that is %s", (_, change) => {
  test.each([5, 8, 9])("is found on line %i, under a margin too, and only on request", (number) => {
    const text = onLine(number, change);
    expect(unarmour(text, TYPO)).toEqual({ ...MESSAGE, repairs: [{ kind: "typo", line: number }] });
    expect(repairsOf(addMargin(text, "> "), TYPO)).toBe(`margin:1 typo:${number}`);
    expect(refusal(text).code).toMatch(/CHECKSUM_FAILED|BREACHED_ARMOUR/);
  });
});

test("junk is put right where a slash stood", () => {
  const text = frame(Buffer.concat([Buffer.from("1\x0012\0a"), Buffer.alloc(12, 0xff)]));
  expect(repairsOf(text.replace("////", "/*//"), TYPO)).toBe("typo:3");
});

test("two slips are refused", () => {
  expect(refusal(onLine(5, SLIPS.changed, onLine(7, SLIPS.changed)), TYPO).code).toBe("CHECKSUM_FAILED");
});

test("an intact message is read literally", () => {
  const text = frame(BODY, "NOTE", "Soft: a\u00adb\n");
  expect(unarmour(text, { ...TYPO, strict: true }).headers.get("Soft")).toBe("a\u00adb");
});

describe("beyond the budget", () => {
  const armoured = (size) => armour({ content: { a: randomFrom(1).bytes(size) } });

  test.each([8000, 2e6])("a body of %i bytes is refused, and the error says why", (size) => {
    const error = refusal(onLine(50, SLIPS.changed, armoured(size)), TYPO);
    expect(error).toMatchObject({ code: "CHECKSUM_FAILED", message: expect.stringContaining("too long to search") });
  });

  test("a body that earlier ones have left no budget for is refused with that reason", () => {
    const hopeless = onLine(5, SLIPS.changed, onLine(6, SLIPS.changed, armoured(4000)));
    // The budget counts the bytes that are hashed, so this test need not wait for them.
    const md5 = vi.spyOn(platform, "md5").mockReturnValue("");
    const reasons = [...unarmourEach(hopeless + hopeless, TYPO)].map(({ error }) => error.reason);
    md5.mockRestore();
    expect(reasons).toEqual(["checksum-mismatch", "typo-budget-spent"]);
  });

  test("a line of the wrong width narrows the search to that line", () => {
    expect(repairsOf(onLine(50, SLIPS.lost, armoured(8000)), TYPO)).toBe("typo:50");
  });
});

test.each([
  ["Yw==", "Yw=x"],
  ["Yw==", "Yw*="],
  ["Yw==", "Y=w="],
])("%s is restored from %s", (right, wrong) => {
  expect(repairsOf(frame("1\x002\0abc").replace(right, wrong), TYPO)).toContain("typo:3");
});

test.each([":", " "])("%j among the body's first characters does not make a header of its line", (slip) => {
  expect(
    repairsOf(
      onLine(5, (line) => `MQ${slip}${line.slice(3)}`),
      TYPO,
    ),
  ).toContain("typo:5");
});

test("junk before the padding is replaced, though its bits happen to be right", () => {
  const text = frame(Buffer.from("1\x003\0abc\x0f"));
  expect(text).toContain("w8=\n");
  expect(repairsOf(text.replace("w8=\n", "w*=\n"), TYPO)).toBe("typo:3");
});
