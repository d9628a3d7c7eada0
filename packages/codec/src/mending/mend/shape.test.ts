import { expect, test, vi } from "vitest";
import { mapLines } from "../../../test/support/carriers.js";
import { EVERYDAY } from "../../../test/support/channels.js";
import { constructedDuring, readAllKinds } from "../../../test/support/patterns.js";
import { frame } from "../../../test/support/properties.js";
import { BODY, CLEAN, MESSAGE, onLine, refusal } from "../../../test/support/reading.js";
import { salvage, unarmour } from "../../index.js";
import { Shape } from "./shape.js";

test.each([
  ["  9: ", " 10: MQAx", 5],
  ['"log":"', "'log':'MQAx", 7],
  ["#012", "#0123456", 4],
  ["1 2 |", "12 |", -1],
  ["> > ", "> MQAx", -1],
])("the shape of %j, at the start of %j, ends at %i", (sample, line, end) => {
  expect(new Shape(sample).endAt(line, 0)).toBe(end);
});

test("a shape is matched from the end of a line too", () => {
  expect(["MQAx | 7 |", "MQAx |  12 |", "MQAx |"].map((line) => new Shape("| 1 |").startAt(line, line.length))).toEqual(
    [5, 5, -1],
  );
});

test("the codec makes the same patterns, once each, whatever it reads", async () => {
  const madeFrom = async (firstSeed) => {
    vi.resetModules();
    const made = await constructedDuring(async () => readAllKinds(await import("../../index.js"), firstSeed));
    return made
      .filter(({ caller }) => !caller.includes("/test/"))
      .map(({ source }) => source)
      .sort();
  };
  const first = await madeFrom(0);
  expect(first.length).toBeGreaterThan(20);
  expect(await madeFrom(5000)).toEqual(first);
});

// A pattern that went back over these would not come to an end.
test("a margin of many numbers is matched once, on a line that lacks its last part", () => {
  const columns = "       7".repeat(30);
  const text = onLine(
    5,
    (line) => `${line}\n${columns}x`,
    mapLines(CLEAN, (line) => `${columns}| ${line}`),
  );
  expect(unarmour(text)).toMatchObject(MESSAGE);
  const wreck = `${"1 ".repeat(30)}|-----BEGIN X-----\n${"1".repeat(120)}x\nMQAxAGFi\n`;
  expect([refusal(wreck).reason, salvage(wreck)]).toEqual(["unended-block", []]);
});

test("a line of many byte order marks is not taken for empty in many ways", () => {
  const text = onLine(5, (line) => `${line}\n${"\ufeff".repeat(80)}x`, EVERYDAY.quoted(CLEAN));
  expect(refusal(text)).toMatchObject({ reason: "checksum-mismatch", line: 6 });
});

test("a header that is all colons is read from JSON", () => {
  const value = `${": ".repeat(400_000)}x`;
  expect(unarmour(JSON.stringify(frame(BODY, "NOTE", `A: ${value}\n`))).headers.get("A")).toBe(value);
});

test("more spaces after each line than a pattern could hold are taken off", () => {
  expect(unarmour(mapLines(CLEAN, (line) => line + " ".repeat(33_000)))).toMatchObject(MESSAGE);
});
