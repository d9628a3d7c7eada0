import { expect, test } from "vitest";
import { stepOf } from "./keys.js";

test.each([
  ["QWERTY", "Z", "KeyZ", "undo"],
  ["QWERTZ", "z", "KeyY", "undo"],
  ["AZERTY", "w", "KeyZ", undefined],
  ["Dvorak", ";", "KeyZ", undefined],
  ["Russian", "я", "KeyZ", "undo"],
  ["Greek", "υ", "KeyY", "redo"],
])("on %s, Ctrl and %j at %s is %s", (_, key, code, step) => {
  expect(stepOf({ key, code, ctrlKey: true })).toBe(step);
});

test.each([
  [{ key: "z" }, undefined],
  [{ key: "z", metaKey: true }, "undo"],
  [{ key: "Z", ctrlKey: true, shiftKey: true }, "redo"],
  [{ key: "z", ctrlKey: true, altKey: true }, undefined],
  [{ key: "y", metaKey: true }, undefined],
  [{ inputType: "historyUndo" }, "undo"],
  [{ inputType: "insertText" }, undefined],
])("the event %j is %s", (event, step) => {
  expect(stepOf(event)).toBe(step);
});
