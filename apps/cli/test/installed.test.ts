import { cpSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { ONE, test } from "./command.js";

const CLI = fileURLToPath(new URL("..", import.meta.url));
const LAYERS = ["codec", "serializer", "errorhandler"];

/** Lays our packages out as npm does. fflate and noble-hashes are left out, so loading either would fail. */
function install(box) {
  const codec = realpathSync(join(CLI, "node_modules/@armour/codec"));
  for (const name of ["cli", ...LAYERS]) {
    const from = { cli: CLI, codec }[name] ?? join(codec, "node_modules/@armour", name);
    for (const part of ["package.json", "dist"]) {
      cpSync(join(from, part), box.path(`node_modules/@armour/${name}/${part}`), { recursive: true });
    }
  }
}

test.for(LAYERS)("a patch of the installed %s takes effect, though its length stays the same", (name, { box }) => {
  install(box);
  const file = box.path(`node_modules/@armour/${name}/dist/index.js`);
  const patched = readFileSync(file, "utf8").replace(/\/\/# sourceMappingURL=.*/, (comment) =>
    'console.error("patched");'.padEnd(comment.length),
  );
  expect(Buffer.byteLength(patched)).toBe(readFileSync(file).length);
  writeFileSync(file, patched);
  box.write("in", ONE);
  const run = box.shell(`'${process.execPath}' node_modules/@armour/cli/dist/armour.cjs decode in`);
  expect(run).toMatchObject({ status: 0, out: "hello", err: "patched\n" });
});
