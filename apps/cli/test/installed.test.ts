import { appendFileSync, cpSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { ONE, test } from "./command.js";

const CLI = fileURLToPath(new URL("..", import.meta.url));
const LAYERS = ["codec", "serializer", "errorhandler"];

/** Lays the packages out as npm does, and gives the path of a file in one of them. */
function install(box) {
  const installed = (name, file) => box.path(`node_modules/@armour/${name}/${file}`);
  const codec = realpathSync(join(CLI, "node_modules/@armour/codec"));
  for (const name of ["cli", ...LAYERS]) {
    const from = { cli: CLI, codec }[name] ?? join(codec, "node_modules/@armour", name);
    for (const part of ["package.json", "dist"]) cpSync(join(from, part), installed(name, part), { recursive: true });
  }
  appendFileSync(installed("cli", "dist/codec.cjs"), '\nconsole.error("the copy");');
  box.write("in", ONE);
  return installed;
}

const decode = (box) => box.shell(`'${process.execPath}' node_modules/@armour/cli/dist/armour.cjs decode in`);

test("the command starts from its copy of the codec, while that is what is installed", ({ box }) => {
  install(box);
  expect(decode(box)).toMatchObject({ status: 0, out: "hello", err: "the copy\n" });
});

test.for(LAYERS)("another version of the %s is used in place of the copy", (name, { box }) => {
  const manifest = install(box)(name, "package.json");
  writeFileSync(manifest, JSON.stringify({ ...JSON.parse(readFileSync(manifest, "utf8")), version: "99.0.0" }));
  expect(decode(box)).toMatchObject({ status: 0, out: "hello", err: "" });
});

test.for(LAYERS)("so is another build of the %s, with the same version", (name, { box }) => {
  appendFileSync(install(box)(name, "dist/index.js"), '\nconsole.error("the patch");');
  expect(decode(box)).toMatchObject({ status: 0, out: "hello", err: "the patch\n" });
});
