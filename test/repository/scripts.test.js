import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { spawnable } from "../../scripts/command-line.js";
import { raisedWith } from "../../scripts/version.js";
import { installPages, layers, manifestOf, root, tarballOf } from "../../scripts/workspace.js";

test.each([
  ["C:\\My Files\\release", '"C:\\My Files\\release"'],
  ["C:\\My Files\\", '"C:\\My Files\\\\"'],
  ["R&D (old)", '"R&D (old)"'],
  ['say "hi"', '"say ""hi"""'],
  ["%PATH%", '""^%"PATH"^%""'],
  ["", '""'],
])("on Windows the argument %j stays one argument", (argument, quoted) => {
  expect(spawnable("npx", ["-y", argument], "win32")).toEqual({ command: `npx "-y" ${quoted}`, args: [], shell: true });
});

test("elsewhere no shell sees the arguments", () => {
  expect(spawnable("npx", ["a b"], "linux")).toEqual({ command: "npx", args: ["a b"], shell: false });
});

// These are the versions that have both `process.getBuiltinModule` and `require` of an ES module.
test.each([".", ...layers])("the manifest in %s admits neither Node 21 nor 22 before 22.12", (folder) => {
  expect(manifestOf(folder).engines.node).toBe("^20.19.0 || >=22.12.0");
});

test.each([
  [["0.1.0", "1.4.2"], "2.3.4"],
  [["0.1.1", "1.4.2"], "2.3.5"],
  [["0.1.1", "1.5.0"], "2.4.0"],
  [["1.0.0", "1.4.3"], "3.0.0"],
])("when 0.1.0 and 1.4.2 become %j, the root goes from 2.3.4 to %s", (after, raised) => {
  expect(raisedWith("2.3.4", ["0.1.0", "1.4.2"], after)).toBe(raised);
});

test.each(installPages)("%s names each tarball as it is packed today", (page) => {
  const named = readFileSync(join(root, page), "utf8").match(/[^\s/`]+\.tgz/g);
  expect(layers.map(tarballOf)).toEqual(expect.arrayContaining(named));
});
