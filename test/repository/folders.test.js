// Within a package too, imports go one way: from a folder to those below it, and never round to a file itself.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { layers, manifestOf, root, web } from "../../scripts/workspace.js";

const MENDING = ["salvage", "read", "deliver", "explain", "prove", "find", "mend", "text", "."];
const CORE = ["read", "write", "parse", "."];
/** From the top down. A folder that is not listed counts as the one that holds it, as `core/platform` does. */
const FOLDERS = {
  "packages/codec": [...MENDING.map((name) => join("mending", name)), ...CORE.map((name) => join("core", name))],
  "apps/cli": ["commands", "rsa", "write", "batch", "read", "usage", "report", "json", "input", "output", "system"],
  [web]: ["read", "write", "ui", "worker", "data"],
};
const ENTRIES = ["index.ts", "core/index.ts", "perl-interface.ts", "main.ts", "start.ts", "program.ts"];
/** `from "../ui/dom.js"`, for types too. The group is the path without its extension. */
const OWN_IMPORT = /\b(?:from|import)\s*\(?"(\.[^"]*)\.js"/g;

/** Each source file of a package, with the files that it imports. */
function importsIn(layer) {
  const source = join(root, layer, "src");
  const files = readdirSync(source, { recursive: true }).filter((file) => /(?<!\.test|\.d)\.c?ts$/.test(file));
  const importsOf = (file) => [...readFileSync(join(source, file), "utf8").matchAll(OWN_IMPORT)];
  return new Map(files.map((file) => [file, importsOf(file).map(([, path]) => join(dirname(file), `${path}.ts`))]));
}

function upwards(imports, folders) {
  const rankOf = (path) => {
    if (ENTRIES.includes(path) || path === ".") return -1;
    return folders.includes(path) ? folders.indexOf(path) : rankOf(dirname(path));
  };
  return [...imports].flatMap(([file, others]) => {
    if (rankOf(file) < 0 && !ENTRIES.includes(file)) return [`${file} is in no known folder`];
    return others.filter((other) => rankOf(other) < rankOf(file)).map((other) => `${file} imports ${other}`);
  });
}

/** What is left once every file that imports nothing which is left has been taken away. */
function inCycles(imports) {
  const left = new Set(imports.keys());
  for (let size = -1; size !== left.size; ) {
    size = left.size;
    for (const file of left) if (!imports.get(file).some((other) => left.has(other))) left.delete(file);
  }
  return [...left];
}

test.each(Object.entries(FOLDERS))("the folders of %s import only downwards", (layer, folders) => {
  const imports = importsIn(layer);
  expect(imports.size).toBeGreaterThan(folders.length);
  expect(upwards(imports, folders)).toEqual([]);
});

test.each([...layers, web])("no import in %s leads back to its own file", (layer) => {
  expect(inCycles(importsIn(layer))).toEqual([]);
});

test("core/ imports nothing outside itself, not even a type", () => {
  const imports = [...importsIn("packages/codec")];
  const halvesImportedBy = (half) =>
    new Set(
      imports.flatMap(([file, others]) => (file.startsWith(half) ? others : [])).map((file) => file.split("/")[0]),
    );
  expect(halvesImportedBy("core/")).toEqual(new Set(["core"]));
  expect(halvesImportedBy("mending/")).toEqual(new Set(["core", "mending"]));
  for (const path of Object.values(manifestOf("packages/codec").imports["#platform"])) expect(path).toContain("/core/");
});

test("the checks would catch two folders that import each other", () => {
  const imports = new Map([
    ["read/a.ts", ["explain/b.ts"]],
    ["explain/b.ts", ["read/a.ts"]],
    ["new/c.ts", []],
  ]);
  expect(upwards(imports, ["read", "explain"])).toEqual([
    "explain/b.ts imports read/a.ts",
    "new/c.ts is in no known folder",
  ]);
  expect(inCycles(imports)).toEqual(["read/a.ts", "explain/b.ts"]);
});
