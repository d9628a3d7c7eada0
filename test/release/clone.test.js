import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { layers, manifestOf, tarballOf } from "../../scripts/workspace.js";
import { DECRYPT, expectCommand, expectLibrary, expectManPage, expectRsaLibrary, NPMS } from "./installed.js";
import { installLines } from "./manual.js";
import { ROUND_TRIP } from "./programs.js";
import { freshClone, projectUnder, SCOPE } from "./sandbox.js";

describe("a fresh clone", async () => {
  const clone = await freshClone("clone");
  const [fromGit, globallyFromGit] = installLines("docs/install.md", clone.path("")).slice(-2);

  test.each(NPMS)("is installed by %s from its git URL, as a command and a library", async (npm) => {
    const user = await projectUnder(npm, "git");
    await user.run(...fromGit, SCOPE);
    await expectCommand(user, "node_modules/.bin/armour");
    await expectLibrary(user, "armour");
    const core = `import { armour, unarmour } from "armour/core"; ${ROUND_TRIP}`;
    expect(await user.run("node", "--input-type=module", "--eval", core)).toBe("98\n");
    expect(await user.run("node_modules/.bin/armour", ...DECRYPT)).toBe("Three hinges.");
    await expectRsaLibrary(user, "armour/crypt-rsa");

    // TypeScript 7 has dropped this way of finding a package.
    const entries = Object.entries({ armour: "salvage", "armour/core": "unarmour", "armour/crypt-rsa": "readKey" });
    user.write("old.ts", entries.map(([entry, name]) => `export { ${name} } from "${entry}";`).join("\n"));
    const old = ["--noEmit", "--strict", "--skipLibCheck", "--target", "es2022", "--moduleResolution", "node10"];
    expect(await user.run("npx", "-y", "-p", "typescript@5.9", "tsc", ...old, "old.ts")).toBe("");
  });

  test.each([
    ["npm@11", []],
    ["npm@11", ["--install-links"]],
    ["npm@12", []],
  ])("is installed globally by %s from its git URL with %j", async (npm, flags) => {
    const user = await projectUnder(npm, `global${flags}`);
    await user.run(...globallyFromGit, "--prefix", user.path(""), SCOPE, ...flags);
    await expectCommand(user, "bin/armour");
    expect(await user.run("bin/armour", ...DECRYPT)).toBe("Three hinges.");
    if (npm === "npm@11") await expectManPage(user);
  });

  test("says on standard error that its first start is setting up, and only then", async () => {
    const first = await freshClone("first-start");
    const start = () => first.run("bash", "-c", "npm start -s -- --version 2>&1 >version");
    expect([await start(), await start()]).toEqual([expect.stringMatching(/^armour: setting up.*\n$/), ""]);
    expect(readFileSync(first.path("version"), "utf8")).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  test("is installed and built by a contributor's own pnpm, with turbo's output and no warning", async () => {
    const own = await freshClone("own-pnpm");
    const script =
      "pnpm install && printf '#!/bin/sh\\nexit 9' > node_modules/.bin/npx && chmod +x node_modules/.bin/npx && pnpm build";
    const log = await own.run("npx", "-y", "-p", manifestOf(".").packageManager, "-c", `(${script}) 2>&1`);
    expect([/Tasks: +6 successful/.test(log), log.match(/.*warn.*/gi)]).toEqual([true, null]);
  });

  test("runs with npm start, even twice at once, and packs", async () => {
    await expectCommand(clone, "npm start -s --");
    await clone.run("npm", "run", "pack");
    const tarballs = layers.flatMap((layer) => [tarballOf(layer), `latest/${basename(layer)}.tgz`]);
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
});
