import { once } from "node:events";
import { appendFileSync, cpSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { root, tarballOf } from "../../scripts/workspace.js";
import { DECRYPT, expectCommand, expectLibrary, expectManPage, expectRsaLibrary, MAN_PAGE, NPMS } from "./installed.js";
import { blocksUnder, installLines, installWithPnpm } from "./manual.js";
import { WITHOUT_MD5_AND_ZLIB } from "./programs.js";
import { ASKED, LIBRARIES, project, projectUnder, SCOPE, tarball, tool, vendor } from "./sandbox.js";

const [INSTALL_LIBRARY, INSTALL_COMMAND] = installLines("docs/install.md");

describe.each([...LIBRARIES, "crypt-rsa", "cli"])("the %s tarball", (name) => {
  const { path, run } = project(`lint-${name}`);
  const listing = async () => (await run("tar", "-tf", tarball(name))).trim().replaceAll("package/", "").split("\n");

  test("holds built code, a README and the licence, and no tests", async () => {
    const files = await listing();
    const built = name === "cli" ? ["dist/armour.cjs", "dist/armour.1"] : ["dist/index.js", "dist/index.d.ts"];
    expect(files).toEqual(expect.arrayContaining([...built, "README.md", "LICENSE"]));
    expect(files.filter((file) => /^test\/|\.test\./.test(file))).toEqual([]);
  });

  test.runIf(name !== "cli")("has a map for its code and its types, and the sources that they name", async () => {
    await run("tar", "-xf", tarball(name), "--strip-components=1");
    const files = await listing();
    for (const file of files.filter((file) => /^dist\/.*\.(?:js|d\.ts)$/.test(file))) {
      expect(readFileSync(path(file), "utf8"), file).toContain("sourceMappingURL=");
      const { sources, sourcesContent } = JSON.parse(readFileSync(path(`${file}.map`), "utf8"));
      const lacking = (source, index) => !sourcesContent?.[index] && !files.includes(join(dirname(file), source));
      expect(sources.filter(lacking), file).toEqual([]);
    }
  });

  test("passes publint and are-the-types-wrong", async () => {
    expect(await run(tool("publint"), "--strict", tarball(name))).toContain("All good");
    // A problem makes either tool fail. The esm-only profile leaves out the resolvers that predate require() of an ES module.
    const verdict = name === "cli" ? "does not contain types" : "🟢 (ESM)";
    expect(await run(tool("attw"), "--profile", "esm-only", "--no-definitely-typed", tarball(name))).toContain(verdict);
  });
});

test("the README's line is the manual's", () => {
  expect(installLines("README.md")).toEqual([INSTALL_LIBRARY]);
});

test.each(NPMS)("%s installs the codec without the command's dependencies", async (npm) => {
  const user = await projectUnder(npm, "library");
  await user.run(...INSTALL_LIBRARY);
  await expectLibrary(user, "@armour/codec");
  const installed = readdirSync(user.path("node_modules")).filter((name) => !name.startsWith("."));
  expect(installed).toEqual(["@armour", "@noble", "fflate"]);

  await user.run(...INSTALL_LIBRARY, `./vendor/${tarballOf("packages/crypt-rsa")}`);
  await expectRsaLibrary(user, "@armour/crypt-rsa");
});

test.each(["pnpm@10", "pnpm@11", "pnpm@12"])("%s does too, given overrides for the lower layers", async (pnpm) => {
  const user = await projectUnder(pnpm, "library");
  await installWithPnpm(user);
  await expectLibrary(user, "@armour/codec");
  expect(readdirSync(user.path("node_modules/.pnpm")).join()).not.toMatch(/commander|cli|@types/);

  const codec = `file:vendor/${tarballOf("packages/codec")}`;
  user.write("pnpm-workspace.yaml", `${blocksUnder("With pnpm")[0]}\n  "@armour/codec": ${codec}`);
  await user.run("pnpm", "add", ...["packages/crypt-rsa", "apps/cli"].map((layer) => `./vendor/${tarballOf(layer)}`));
  expect(await user.run("node_modules/.bin/armour", ...DECRYPT)).toBe("Three hinges.");
});

test.each(NPMS)("%s installs the command globally, and its man page can be read", async (npm) => {
  const user = await projectUnder(npm, "command");
  await user.run(...INSTALL_COMMAND, "--prefix", user.path(""), SCOPE);
  await expectCommand(user, "bin/armour");
  if (npm === "npm@11") await expectManPage(user);
  const byPath = `export npm_config_prefix="$PWD"; ${blocksUnder("The command").at(-1)}`;
  expect(await user.run("bash", "-c", byPath)).toMatch(MAN_PAGE);

  expect(ASKED.filter((path) => path.includes("crypt-rsa"))).toEqual([]);
  await expect(user.run("bin/armour", ...DECRYPT)).rejects.toThrow(/not installed.*armour-crypt-rsa-.*\.tgz/s);
  await user.run(...INSTALL_COMMAND, tarball("crypt-rsa"), "--prefix", user.path(""), SCOPE);
  expect(await user.run("bin/armour", ...DECRYPT)).toBe("Three hinges.");
});

/** A port on loopback that was ours a moment ago. */
async function closedPort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

test("with the manual's .npmrc, npm tries the closed port once for each question, and installs", async () => {
  const settings = blocksUnder("Keep the scope off the registry")[0];
  const npmrc = settings.replace(/(?<=127\.0\.0\.1:)\d+/, await closedPort());
  const user = project("closed-port", { "package.json": {}, ".npmrc": npmrc });
  vendor(user);
  const log = await user.run("bash", "-c", '"$@" --loglevel http 2>&1', "bash", ...INSTALL_LIBRARY);
  const attempts = log.match(/(?<=@armour\S+ )attempt \d+(?= failed with ECONNREFUSED)/g);
  expect(new Set(attempts)).toEqual(new Set(["attempt 1"]));
  expect(log).toContain("added 5 packages");
});

test.each(["pnpm@10", "pnpm@11", "pnpm@12"])(
  "with the manual's settings, %s gives up at once on a missing tarball",
  async (pnpm) => {
    const user = await projectUnder(pnpm, "missing");
    // In place of a closed port, one that counts its callers and hangs up.
    let calls = 0;
    const server = createServer((socket) => socket.destroy(void calls++)).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(server, "listening");
    user.write(
      ".npmrc",
      blocksUnder("Keep the scope off the registry")[0].replace(":9/", `:${server.address().port}/`),
    );
    const [settings, line] = blocksUnder("With pnpm");
    user.write("pnpm-workspace.yaml", settings.replace(/.*serializer.*/, ""));
    await expect(user.run(...line.split(" "))).rejects.toThrow("serializer");
    // pnpm 12 asks its question twice. With retries, each question would be three calls.
    expect(calls).toBeOneOf([1, 2]);
  },
);

test("an override of fflate or @noble/hashes takes effect, and neither is loaded without need", async () => {
  const user = project("overrides", { "without.cjs": WITHOUT_MD5_AND_ZLIB });
  const overrides = {};
  for (const [name, entry] of [
    ["fflate", "lib/node.cjs"],
    ["@noble/hashes", "legacy.js"],
  ]) {
    const copy = user.path(`patched/${name}`);
    cpSync(realpathSync(join(root, "packages/codec/node_modules", name)), join(copy, "package"), { recursive: true });
    appendFileSync(join(copy, "package", entry), `\nconsole.log("patched ${name}");`);
    await user.run("tar", "-czf", `${copy}.tgz`, "-C", copy, "package");
    overrides[name] = `file:${copy}.tgz`;
  }
  user.write("package.json", { overrides });
  await user.run("npm", "install", SCOPE, ...[...LIBRARIES, "cli"].map(tarball));
  await user.run("bash", "-c", "echo hello | node_modules/.bin/armour encode -z -o in.txt");
  const decode = (...flags) => user.run("node", ...flags, "node_modules/.bin/armour", "decode", "in.txt");
  expect(await decode()).toBe("hello\n");
  const lines = (await decode("--require", "./without.cjs")).trim().split("\n");
  expect(lines.sort()).toEqual(["hello", "patched @noble/hashes", "patched fflate"]);
});
