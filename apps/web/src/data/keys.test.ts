import { expect, test } from "vitest";
import { shortcutOf } from "./keys.js";

test.each([
  ["QWERTY with Shift", "Z", "KeyZ", "z"],
  ["QWERTZ", "z", "KeyY", "z"],
  ["AZERTY", "w", "KeyZ", "w"],
  ["Dvorak", ";", "KeyZ", ";"],
  ["Russian", "я", "KeyZ", "z"],
  ["Greek", "υ", "KeyY", "y"],
])("on %s, %j at %s is the shortcut %j", (_, key, code, letter) => {
  expect(shortcutOf({ key, code })).toBe(letter);
});
