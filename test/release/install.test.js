import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { freshClone, LIBRARIES, PNPM, project, SCOPE, tarball, tool } from "./sandbox.js";
import { expectTypedProgram } from "./typed.js";

const USE = 'console.log(unarmour(armour({ content: { a: "b" }, compress: true })).content.get("a")[0])';

async function expectLibrary(user, name) {
  const { run, write } = user;
  write("import.mjs", `import { armour, unarmour } from "${name}"; ${USE}`);
  write("require.cjs", `const { armour, unarmour } = require("${name}"); ${USE}`);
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

test("npm installs the codec without the command's dependencies", async () => {
  const user = project("npm", { "package.json": {} });
  await user.run("npm", "install", SCOPE, ...LIBRARIES.map(tarball));
  await expectLibrary(user, "@armour/codec");
  const installed = readdirSync(user.path("node_modules")).filter((name) => !name.startsWith("."));
  expect(installed).toEqual(["@armour", "@noble", "fflate"]);
});

test("pnpm does too, given overrides for the lower layers", async () => {
  const overrides = Object.fromEntries(
    LIBRARIES.slice(0, 2).map((name) => [`@armour/${name}`, `file:${tarball(name)}`]),
  );
  const user = project("pnpm", { "package.json": { pnpm: { overrides } }, ".npmrc": SCOPE.slice(2) });
  await user.run(...PNPM, "add", tarball("codec"));
  await expectLibrary(user, "@armour/codec");
  expect(readdirSync(user.path("node_modules/.pnpm")).join()).not.toMatch(/commander|cli|@types/);
});

test("the command installs globally from the tarballs", async () => {
  const user = project("tarballs");
  await user.run("npm", "install", "-g", "--prefix", user.path(""), SCOPE, ...[...LIBRARIES, "cli"].map(tarball));
  await expectCommand(user, "bin/armour");
  await expectManPage(user);
});

describe("a fresh clone", async () => {
  const clone = await freshClone("clone");
  const url = `git+file://${clone.path("")}`;

  test("installs from its git URL, as a command and a library", async () => {
    const user = project("git", { "package.json": {} });
    await user.run("npm", "install", SCOPE, url);
    await expectCommand(user, "node_modules/.bin/armour");
    await expectLibrary(user, "armour");
  });

  test.each([[[]], [["--install-links"]]])("installs globally from its git URL with %j", async (flags) => {
    const user = project(`global${flags}`);
    await user.run("npm", "install", "-g", "--prefix", user.path(""), SCOPE, ...flags, url);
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
    expect(readdirSync(clone.path("release")).filter((file) => !file.endsWith(".tgz"))).toEqual(["armour.html"]);
    expect(readdirSync(clone.path("release"))).toHaveLength(5);
    expect(await clone.run("git", "status", "--short")).toBe("");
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
});
