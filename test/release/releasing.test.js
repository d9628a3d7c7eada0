// The procedure under "Releasing" in docs/contributing.md, followed in a fresh clone.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { layers, manifestOf, tarballOf, web } from "../../scripts/workspace.js";
import { installLines, installWithPnpm } from "./manual.js";
import { ROUND_TRIP } from "./programs.js";
import { freshClone, projectUnder, vendor } from "./sandbox.js";

const clone = await freshClone("releasing");
const read = (file) => readFileSync(clone.path(file), "utf8");
const changesets = () => readdirSync(clone.path(".changeset")).filter((file) => /(?<!README)\.md$/.test(file));

/** Leaves one changeset waiting for each of these packages, and no other. */
function changeOnly(names, type) {
  for (const file of changesets()) rmSync(clone.path(`.changeset/${file}`));
  for (const name of names) {
    clone.write(`.changeset/${name}.md`, `---\n"@armour/${name}": ${type}\n---\n\nNews of the ${name}:\n\n* an item\n`);
  }
}

// Before 1.0 a minor version is outside a range such as ^0.2.0, so it raises what depends on it, but no further.
test.each([
  ["errorhandler", "patch", "errorhandler"],
  ["serializer", "patch", "serializer"],
  ["codec", "patch", "codec"],
  ["cli", "minor", "cli"],
  ["web", "minor", "web"],
  ["crypt-rsa", "minor", "crypt-rsa"],
  ["codec", "major", "cli codec crypt-rsa web"],
  ["errorhandler", "major", "codec crypt-rsa errorhandler serializer"],
])("a changeset for the %s (%s) raises only: %s", async (name, type, raised) => {
  changeOnly([name], type);
  await clone.run("npm", "run", "changeset", "--", "status", "--output", "node_modules/plan.json");
  const { releases } = JSON.parse(read("node_modules/plan.json"));
  const names = releases.filter(({ type }) => type !== "none").map(({ name }) => name.replace("@armour/", ""));
  expect(names.sort().join(" ")).toBe(raised);
});

describe("a minor release of everything", () => {
  const packages = [...layers, web];
  const nextOf = (folder) => manifestOf(folder).version.replace(/\.(\d+)\.\d+$/, (_, minor) => `.${+minor + 1}.0`);

  beforeAll(async () => {
    changeOnly(
      packages.map((folder) => basename(folder)),
      "minor",
    );
    await clone.run("git", "add", "-A");
    await clone.run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "Changes");
    await clone.run("npm", "run", "changeset", "--", "version");
    await clone.run("npm", "run", "pack");
  });

  test("raises every version, the root's and the command's own too, and leaves no changeset", async () => {
    for (const folder of [".", ...packages]) {
      expect(JSON.parse(read(`${folder}/package.json`))).toEqual({ ...manifestOf(folder), version: nextOf(folder) });
    }
    expect(await clone.run("npm", "start", "-s", "--", "--version")).toBe(`${nextOf("apps/cli")}\n`);
    expect(read("apps/cli/dist/armour.1")).toContain(`"armour ${nextOf("apps/cli")}"`);
    expect(changesets()).toEqual([]);
  });

  test("writes only what Biome accepts", async () => {
    expect(await clone.run("bash", "-c", "npm run lint 2>&1")).toMatch(/Checked \d+ files/);
  });

  test.each(packages)("gives %s its own notes, with no commit's hash", (folder) => {
    const [, newest] = read(`${folder}/CHANGELOG.md`).split(/^## /m);
    expect(newest.split("\n")[0]).toBe(nextOf(folder));
    expect(newest.match(/^.*News.*/gm)).toEqual([`- News of the ${basename(folder)}:`]);
    expect(newest).not.toMatch(/\b[0-9a-f]{7}\b/);
  });

  test.each(layers)("ships the changelog of %s in its tarball", async (layer) => {
    const tarball = `release/armour-${basename(layer)}-${nextOf(layer)}.tgz`;
    expect(await clone.run("tar", "-xOf", tarball, "package/CHANGELOG.md")).toBe(read(`${layer}/CHANGELOG.md`));
  });

  const installWithNpm = (user, from) => user.run(...installLines("docs/install.md", from)[0]);

  test.each([
    ["npm@11", installWithNpm],
    ["npm@12", installWithNpm],
    ["pnpm@10", installWithPnpm],
    ["pnpm@11", installWithPnpm],
    ["pnpm@12", installWithPnpm],
  ])("is an upgrade that %s makes by the new manual, and can then install afresh", async (manager, install) => {
    const user = await projectUnder(manager, "upgrade");
    await install(user);
    vendor(user, clone.path(""));
    await install(user, clone.path(""));
    for (const layer of layers) rmSync(user.path(`vendor/${tarballOf(layer)}`));
    rmSync(user.path("node_modules"), { recursive: true });
    await user.run(...(manager.startsWith("npm") ? ["npm", "ci"] : ["pnpm", "install", "--frozen-lockfile"]));
    const program = `const { armour, unarmour } = require("@armour/codec"); ${ROUND_TRIP};
      console.log(require("@armour/codec/package.json").version)`;
    expect(await user.run("node", "--eval", program)).toBe(`98\n${nextOf("packages/codec")}\n`);
  });
});
