// A git URL installs the root package, which can depend on no workspace package. So this fills its dist/ with the
// command and the entries, and puts the built layers in dist/node_modules, where Node and TypeScript find them by name.
import { cpSync, existsSync, lstatSync, mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, isUnderPnpm, layers, manifestOf, root } from "./workspace.js";

/** Each entry of the root package, and what it passes on. */
const ENTRIES = { index: "@armour/codec", core: "@armour/codec/core", "crypt-rsa": "@armour/crypt-rsa" };

// pnpm runs this script too, in the install that `build` starts.
if (!isUnderPnpm) {
  mendGlobalLink();
  build();
  const dist = join(root, "dist");
  rmSync(dist, { recursive: true, force: true });
  for (const layer of layers) {
    const to = join(dist, "node_modules", manifestOf(layer).name);
    // The source goes along where a layer ships it, for its maps to point at.
    const parts = ["package.json", ...manifestOf(layer).files.filter((part) => !part.startsWith("!"))];
    const filter = (file) => !file.endsWith(".test.ts");
    for (const part of parts.filter((name) => existsSync(join(root, layer, name))))
      cpSync(join(root, layer, part), join(to, part), { recursive: true, filter });
    for (const name of Object.keys(manifestOf(layer).dependencies ?? {})) {
      const from = realpathSync(join(root, layer, "node_modules", name));
      if (!name.startsWith("@armour/")) cpSync(from, join(dist, "node_modules", name), { recursive: true });
    }
  }
  for (const [entry, name] of Object.entries(ENTRIES)) {
    for (const ending of ["js", "d.ts"]) writeFileSync(join(dist, `${entry}.${ending}`), `export * from "${name}";\n`);
  }
  writeFileSync(join(dist, "armour.cjs"), '#!/usr/bin/env node\nrequire("@armour/cli/dist/armour.cjs");\n');
  cpSync(join(root, "apps/cli/dist/armour.1"), join(dist, "armour.1"));
}

/** `npm install -g git+…` links the global package to a clone that it then deletes, unless it finds a folder there. */
function mendGlobalLink() {
  const prefix = process.env.npm_config_global_prefix;
  if (process.env.npm_config_global !== "true" || !prefix || !root.includes("git-clone")) return;
  const link = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", manifestOf(".").name);
  if (!lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(link) !== realpathSync(root))
    return;
  rmSync(link);
  mkdirSync(link);
}
