import { expect, test } from "vitest";
import { frame } from "../../../../test/support/properties.js";
import { unarmour } from "../../../index.js";

test("lost padding and spare bits are mended", () => {
  const text = frame("1\x002\0abc");
  expect(text).toContain("MQAyAGFiYw==\n");
  for (const ending of ["Yw\n", "Yx==\n"]) {
    expect(unarmour(text.replace("Yw==\n", ending)).repairs.map(({ kind }) => kind)).toEqual(["padding"]);
  }
});
