// Runs Changesets, and after `version` does what that leaves undone.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { raisedWith } from "./version.js";
import { install, installPages, layers, manifestOf, pnpm, root, tarballOf, web } from "./workspace.js";

const versions = () => layers.map((layer) => manifestOf(layer).version);

function replaceIn(file, old, fresh) {
  writeFileSync(join(root, file), readFileSync(join(root, file), "utf8").replaceAll(old, fresh));
}

install();
const oldVersions = versions();
const oldTarballs = layers.map(tarballOf);
pnpm(["exec", "changeset", ...process.argv.slice(2)]);

if (process.argv[2] === "version") {
  // Changesets knows only the workspace's packages, and not the root, which a git URL installs.
  const { version } = manifestOf(".");
  replaceIn("package.json", `"version": "${version}"`, `"version": "${raisedWith(version, oldVersions, versions())}"`);
  for (const page of installPages) {
    for (const [index, layer] of layers.entries()) replaceIn(page, oldTarballs[index], tarballOf(layer));
  }
  const changelogs = [...layers, web].map((folder) => `${folder}/CHANGELOG.md`);
  pnpm(["exec", "biome", "format", "--write", ...changelogs.filter((file) => existsSync(join(root, file)))]);
}
