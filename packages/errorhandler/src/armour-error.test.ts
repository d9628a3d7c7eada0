import { expect, test, vi } from "vitest";
import { ArmourError, isArmourError } from "./index.js";

test("an error carries its code, line and cause", () => {
  const cause = new Error("below");
  const error = new ArmourError("BROKEN", "it broke", { line: 3, cause });
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject({ name: "ArmourError", code: "BROKEN", message: "it broke", line: 3, cause });
  expect(new ArmourError("BROKEN", "it broke")).not.toHaveProperty("line");
});

test("an error from a second copy of the package is recognised", async () => {
  vi.resetModules();
  const copy = await import("./index.js");
  const error = new copy.ArmourError("BROKEN", "it broke");
  expect(error).not.toBeInstanceOf(ArmourError);
  expect(isArmourError(error)).toBe(true);
});

test("look-alikes are not recognised", () => {
  const lookAlike = Object.assign(new Error("x"), { name: "ArmourError", code: "BROKEN" });
  expect([lookAlike, null, undefined, "ArmourError", {}].filter(isArmourError)).toEqual([]);
});

test("a code is tested too, and the index that filter passes is not taken for one", () => {
  const error = new ArmourError("BROKEN", "it broke");
  expect([isArmourError(error, "BROKEN"), isArmourError(error, "LOST")]).toEqual([true, false]);
  expect(isArmourError({ code: "BROKEN" }, "BROKEN")).toBe(false);
  expect([error, error].filter(isArmourError)).toHaveLength(2);
});
