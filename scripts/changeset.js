// Runs Changesets. It knows only the workspace's packages, so the root, which a git URL installs, is raised here.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { raisedWith } from "./version.js";
import { install, layers, manifestOf, pnpm, root } from "./workspace.js";

const versions = () => layers.map((layer) => manifestOf(layer).version);

install();
const before = versions();
pnpm(["exec", "changeset", ...process.argv.slice(2)]);

const manifest = manifestOf(".");
const version = raisedWith(manifest.version, before, versions());
if (version !== manifest.version) {
  writeFileSync(join(root, "package.json"), `${JSON.stringify({ ...manifest, version }, null, 2)}\n`);
}
