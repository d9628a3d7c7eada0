import { once } from "node:events";
import { appendFileSync, cpSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { createServer } from "node:net";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { layers, manifestOf, root } from "../../scripts/workspace.js";
import { blocksUnder, installLines, manifestUnder } from "./manual.js";
import { ROUND_TRIP, WITHOUT_MD5_AND_ZLIB } from "./programs.js";
import { freshClone, LIBRARIES, PNPM, project, SCOPE, tarball, tool } from "./sandbox.js";
import { expectTypedProgram } from "./typed.js";

const [INSTALL_LIBRARY, INSTALL_COMMAND] = installLines("docs/install.md");

async function expectLibrary(user, name) {
  const { run, write } = user;
  write("import.mjs", `import { armour, unarmour } from "${name}"; ${ROUND_TRIP}`);
  write("require.cjs", `const { armour, unarmour } = require("${name}"); ${ROUND_TRIP}`);
  expect([await run("node", "import.mjs"), await run("node", "require.cjs")]).toEqual(["98\n", "98\n"]);
  await expectTypedProgram(user, name, [tool("tsc")]);
}

/** `man` finds a page beside the commands on the PATH. */
async function expectManPage({ path, run }) {
  const page = await run("bash", "-c", 'unset MANPATH; PATH="$0:$PATH"; man -w armour && man armour', path("bin"));
  expect(page).toContain(path(""));
  expect(page).toMatch(/^ARMOUR\(1\).*--mend-typo/ms);
}

async function expectCommand({ run }, command) {
  expect(await run("bash", "-c", `set -o pipefail; echo hello | ${command} encode -z | ${command} decode`)).toBe(
    "hello\n",
  );
}

describe.each([...LIBRARIES, "cli"])("the %s tarball", (name) => {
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

test("the README's line installs the codec without the command's dependencies", async () => {
  const user = project("npm", { "package.json": {} });
  await user.run(...installLines("README.md")[0], SCOPE);
  await expectLibrary(user, "@armour/codec");
  const installed = readdirSync(user.path("node_modules")).filter((name) => !name.startsWith("."));
  expect(installed).toEqual(["@armour", "@noble", "fflate"]);
});

test("pnpm does too, given overrides for the lower layers", async () => {
  const user = project("pnpm", { "package.json": manifestUnder("With pnpm"), ".npmrc": SCOPE.slice(2) });
  await user.run(...PNPM, "add", tarball("codec"));
  await expectLibrary(user, "@armour/codec");
  expect(readdirSync(user.path("node_modules/.pnpm")).join()).not.toMatch(/commander|cli|@types/);
});

test("the command installs globally from the tarballs", async () => {
  const user = project("tarballs");
  await user.run(...INSTALL_COMMAND, "--prefix", user.path(""), SCOPE);
  await expectCommand(user, "bin/armour");
  await expectManPage(user);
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
  const settings = blocksUnder("From tarballs").at(-1);
  const npmrc = settings.replace(/(?<=127\.0\.0\.1:)\d+/, await closedPort());
  const { run } = project("closed-port", { "package.json": {}, ".npmrc": npmrc });
  const log = await run("bash", "-c", '"$@" --loglevel http 2>&1', "bash", ...INSTALL_LIBRARY);
  const attempts = log.match(/(?<=@armour\S+ )attempt \d+(?= failed with ECONNREFUSED)/g);
  expect(new Set(attempts)).toEqual(new Set(["attempt 1"]));
  expect(log).toContain("added 5 packages");
});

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

describe("a fresh clone", async () => {
  const clone = await freshClone("clone");
  const [fromGit, globallyFromGit] = installLines("docs/install.md", clone.path("")).slice(-2);

  test("installs from its git URL, as a command and a library", async () => {
    const user = project("git", { "package.json": {} });
    await user.run(...fromGit, SCOPE);
    await expectCommand(user, "node_modules/.bin/armour");
    await expectLibrary(user, "armour");
  });

  test.each([[[]], [["--install-links"]]])("installs globally from its git URL with %j", async (flags) => {
    const user = project(`global${flags}`);
    await user.run(...globallyFromGit, "--prefix", user.path(""), SCOPE, ...flags);
    await expectCommand(user, "bin/armour");
    await expectManPage(user);
  });

  test("says on standard error that its first start is setting up, and only then", async () => {
    const first = await freshClone("first-start");
    const start = () => first.run("bash", "-c", "npm start -s -- --version 2>&1 >version");
    expect([await start(), await start()]).toEqual([expect.stringMatching(/^armour: setting up.*\n$/), ""]);
    expect(readFileSync(first.path("version"), "utf8")).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  test("runs with npm start, even twice at once, and packs", async () => {
    await expectCommand(clone, "npm start -s --");
    await clone.run("npm", "run", "pack");
    const tarballs = layers.flatMap((layer) => [
      `armour-${basename(layer)}-${manifestOf(layer).version}.tgz`,
      `latest/${basename(layer)}.tgz`,
    ]);
    const packed = readdirSync(clone.path("release"), { recursive: true });
    expect(packed.sort()).toEqual([...tarballs, "armour.html", "latest"].sort());
    expect(await clone.run("git", "status", "--short")).toBe("");
  });

  test.each(["LICENSE", "scripts/clean.js"])("takes no build from the cache once %s has changed", async (file) => {
    const hashes = async () => {
      const plan = await clone.run("node", "scripts/pnpm.js", "exec", "turbo", "run", "build", "--dry=json");
      return JSON.parse(plan).tasks.map(({ hash }) => hash);
    };
    const before = await hashes();
    expect(await hashes()).toEqual(before);
    appendFileSync(clone.path(file), "\n");
    expect((await hashes()).filter((hash) => before.includes(hash))).toEqual([]);
  });

  test.each([
    ["serializer", "patch", "serializer"],
    ["cli", "minor", "cli"],
    ["codec", "major", "cli codec"],
    ["errorhandler", "major", "codec errorhandler serializer"],
  ])("with a changeset for the %s (%s) raises only: %s", async (layer, type, raised) => {
    await clone.run("bash", "-c", "rm -f .changeset/*.md");
    clone.write(".changeset/trial.md", `---\n"@armour/${layer}": ${type}\n---\n\nA trial.\n`);
    await clone.run("npm", "run", "changeset", "--", "status", "--output", "plan.json");
    const { releases } = JSON.parse(await clone.run("cat", "plan.json"));
    const names = releases.filter(({ type }) => type !== "none").map(({ name }) => name.replace("@armour/", ""));
    expect(names.sort().join(" ")).toBe(raised);
  });

  test("raises the root's version with the rest", async () => {
    await clone.run("bash", "-c", "rm -f .changeset/*.md");
    clone.write(".changeset/trial.md", '---\n"@armour/cli": minor\n---\n\nA trial.\n');
    await clone.run("npm", "run", "changeset", "--", "version");
    const [major, minor] = manifestOf(".").version.split(".").map(Number);
    const raised = JSON.parse(readFileSync(clone.path("package.json"), "utf8"));
    expect(raised).toEqual({ ...manifestOf("."), version: `${major}.${minor + 1}.0` });
  });
});
