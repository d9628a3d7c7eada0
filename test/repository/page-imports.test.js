import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { root, web } from "../../scripts/workspace.js";

const SOURCE = join(root, web, "src");
/** `from "../ui/dom.js"`, for types too. The group is the path without its extension. */
const OWN_IMPORT = /\b(?:from|import)\s*\(?"(\.[^"]*)\.js"/g;

function importsOf(file) {
  const imports = readFileSync(join(SOURCE, file), "utf8").matchAll(OWN_IMPORT);
  return [...imports].map(([, path]) => join(dirname(file), `${path}.ts`));
}

test("no import of the page leads back to its own file, and every file is reached", () => {
  const reached = new Set();
  function follow(file, importers) {
    expect(importers).not.toContain(file);
    if (reached.has(file)) return;
    reached.add(file);
    for (const next of importsOf(file)) follow(next, [...importers, file]);
  }
  follow("main.ts", []);
  const files = readdirSync(SOURCE, { recursive: true }).filter((file) => file.endsWith(".ts"));
  expect(reached).toEqual(new Set(files));
});
