import { expect, test } from "vitest";
import { History } from "./history.js";
import { MAX_TEXT_BYTES } from "./limits.js";
import { fromText } from "./source.js";

const [one, two, three] = ["one", "two", "three"].map(fromText);

test("undo goes back, redo goes forward, and a new change ends redo", () => {
  const history = new History();
  history.remember(one);
  expect(history.step("undo", two)).toBe(one);
  expect(history.step("undo", one)).toBeUndefined();
  expect(history.step("redo", one)).toBe(two);
  history.step("undo", two);
  history.remember(one);
  expect(history.step("redo", three)).toBeUndefined();
});

test("the oldest texts are forgotten once all are too long together", () => {
  const history = new History();
  const long = fromText("x".repeat(MAX_TEXT_BYTES - two.text.length));
  for (const source of [one, two, long]) history.remember(source);
  expect([1, 2, 3].map(() => history.step("undo", three)?.text.slice(0, 3))).toEqual(["xxx", "two", undefined]);
});
