// A git URL installs the root package, which can depend on no workspace package. So this fills its dist/ with the
// command and the codec, and puts the built layers in dist/node_modules, where Node and TypeScript find them by name.
import { cpSync, existsSync, lstatSync, mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, layers, manifestOf, root } from "./workspace.js";

// pnpm runs this script too, in the install that `build` starts.
if (!process.env.npm_config_user_agent?.startsWith("pnpm")) {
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
  }
  for (const name of Object.keys(manifestOf("packages/codec").dependencies)) {
    const from = realpathSync(join(root, "packages/codec/node_modules", name));
    if (!name.startsWith("@armour/")) cpSync(from, join(dist, "node_modules", name), { recursive: true });
  }
  for (const file of ["index.js", "index.d.ts"]) writeFileSync(join(dist, file), 'export * from "@armour/codec";\n');
  for (const file of ["core.js", "core.d.ts"]) writeFileSync(join(dist, file), 'export * from "@armour/codec/core";\n');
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
