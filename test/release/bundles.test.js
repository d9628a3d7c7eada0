// What a bundler makes of the packed codec.
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { ROUND_TRIP, WITHOUT_MD5_AND_ZLIB } from "./programs.js";
import { LIBRARIES, project, SCOPE, tarball } from "./sandbox.js";

const user = project("bundles", { "package.json": {} });
beforeAll(() => user.run("npm", "install", SCOPE, ...LIBRARIES.map(tarball)));

function bundle(contents, options) {
  const stdin = { contents, resolveDir: user.path("") };
  return buildSync({ stdin, bundle: true, minify: true, write: false, ...options }).outputFiles[0].text;
}

const forBrowsers = (names, entry = "@armour/codec") =>
  bundle(`export ${names} from "${entry}";`, { platform: "browser", format: "esm" });

test.for([
  ["{ isArmourError }", "@armour/codec", 1],
  ["{ armour }", "@armour/codec", 12],
  ["{ unarmour }", "@armour/codec", 40],
  ["*", "@armour/codec", 54],
  ["{ unarmour }", "@armour/codec/core", 15],
  ["*", "@armour/codec/core", 22],
])("for a browser, export %s from %s takes at most %i KiB, minified and gzipped", ([names, entry, bound]) => {
  const size = gzipSync(forBrowsers(names, entry), { level: 9 }).length;
  process.stdout.write(`export ${names} from ${entry}: ${size} bytes, ${(size / 1024).toFixed(1)} KiB\n`);
  expect(size).toBeLessThanOrEqual(bound * 1024);
});

const BOTH_ENTRIES = `const main = require("@armour/codec"), core = require("@armour/codec/core");
  try { core.unarmour("prose"); } catch (error) {
    console.log(error instanceof main.ArmourError, main.ArmourError === core.ArmourError, main.armour === core.armour);
  }`;

test.for([
  ["required", () => BOTH_ENTRIES],
  ["bundled for Node", () => bundle(BOTH_ENTRIES, { platform: "node" })],
  ["bundled for browsers", () => bundle(BOTH_ENTRIES, { platform: "browser" })],
])("the two entries share their error class and their code when they are %s", async ([, program]) => {
  user.write("both.cjs", program());
  expect(await user.run("node", "both.cjs")).toBe("true true true\n");
});

test("a bundle for browsers knows nothing of Node", () => {
  expect(forBrowsers("*")).not.toMatch(/node:|\bBuffer\b|\bprocess\./);
});

test.for([
  ["esm", "main.mjs"],
  ["cjs", "main.cjs"],
])("a bundle for Node in the format %s takes the fallbacks along", async ([format, file]) => {
  const { run } = project(`bundled-${format}`, {
    [file]: bundle(`import { armour, unarmour } from "@armour/codec"; ${ROUND_TRIP}`, { platform: "node", format }),
    "without.cjs": WITHOUT_MD5_AND_ZLIB,
  });
  expect(await run("node", "--require", "./without.cjs", file)).toBe("98\n");
});
