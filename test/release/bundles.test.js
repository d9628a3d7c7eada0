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

const forBrowsers = (names) => bundle(`export ${names} from "@armour/codec";`, { platform: "browser", format: "esm" });

test.for([
  ["{ isArmourError }", 1],
  ["{ armour }", 12],
  ["{ unarmour }", 36],
  ["*", 43],
])("for a browser, export %s takes at most %i KiB, minified and gzipped", ([names, bound]) => {
  const size = gzipSync(forBrowsers(names), { level: 9 }).length;
  process.stdout.write(`export ${names}: ${size} bytes, ${(size / 1024).toFixed(1)} KiB\n`);
  expect(size).toBeLessThanOrEqual(bound * 1024);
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
