// The packed command and library under Yarn's Plug'n'Play, which keeps packages in zip files and has no node_modules.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { armour } from "@armour/codec";
import { beforeAll, expect, test } from "vitest";
import { root } from "../../scripts/workspace.js";
import { blocksUnder, manifestUnder } from "../release/manual.js";
import { ROUND_TRIP, WITHOUT_MD5_AND_ZLIB } from "../release/programs.js";
import { project, tarball } from "../release/sandbox.js";

const home = project("yarn", { "package.json": {} });
const YARN = home.path("node_modules/.bin/yarn");

const user = project("plug-n-play", {
  "package.json": manifestUnder("With Yarn"),
  "import.mjs": `import { armour, unarmour } from "@armour/codec"; ${ROUND_TRIP}`,
  "without.cjs": WITHOUT_MD5_AND_ZLIB,
  "in.txt": armour({ content: { a: "hello" }, compress: true }).replace(/^/gm, "> "),
});
const yarn = (...args) => user.run(YARN, ...args);

beforeAll(async () => {
  await home.run("npm", "install", "@yarnpkg/cli-dist@4");
  const registry = (await home.run("npm", "config", "get", "registry")).trim();
  const settings = Object.entries({
    nodeLinker: "pnp",
    enableTelemetry: false,
    // Where CI is set, Yarn would refuse to write a lockfile.
    enableImmutableInstalls: false,
    globalFolder: home.path("global"),
    npmRegistryServer: registry,
    unsafeHttpWhitelist: [new URL(registry).hostname],
  });
  // JSON is YAML too.
  const lines = settings.map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  user.write(".yarnrc.yml", [...lines, blocksUnder("With Yarn")[1]].join("\n"));
  await yarn("install");
});

test("the command runs from its zip file", async () => {
  expect(await yarn("bin", "armour")).toContain(".zip/");
  expect(existsSync(user.path("node_modules"))).toBe(false);
  const script = 'set -o pipefail; echo hello | "$0" armour encode -z | "$0" armour decode';
  expect(await user.run("bash", "-c", script, YARN)).toBe("hello\n");
});

test("a refusal keeps its words and its exit status", async () => {
  const script = 'echo nothing | "$0" armour decode 2>&1; echo "status $?"';
  expect(await user.run("bash", "-c", script, YARN)).toMatch(/^armour: .*no armoured message.*status 1\n$/s);
});

test("the library can be imported", async () => {
  expect(await yarn("node", "import.mjs")).toBe("98\n");
});

test("the manual's setting keeps the scope off the registry", async () => {
  const scopes = JSON.parse(await yarn("config", "get", "npmScopes", "--json"));
  expect(scopes.armour.npmRegistryServer).toContain("//127.0.0.1:9");
});

test("armour rsa says what to add, and works once that is there", async () => {
  const decrypt = [
    "armour",
    "rsa",
    "decrypt",
    "-k",
    join(root, "samples/shop.private"),
    join(root, "samples/order.asc"),
  ];
  await expect(yarn(...decrypt)).rejects.toThrow("not installed");
  await yarn("add", `@armour/crypt-rsa@file:${tarball("crypt-rsa")}`);
  expect(await yarn(...decrypt)).toBe("Three hinges.");
});

test("the fallbacks load, once @noble/hashes is unplugged", async () => {
  await yarn("unplug", "--recursive", "@noble/hashes");
  const command = (await yarn("bin", "armour")).trim();
  expect(await yarn("node", "--require", "./without.cjs", command, "decode", "in.txt")).toBe("hello");
});
