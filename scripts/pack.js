// Leaves a tarball of each package in release/, and the offline page.
import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build, layers, pnpm, root, web } from "./workspace.js";

const release = join(root, "release");
build();
rmSync(release, { recursive: true, force: true });
for (const layer of layers) pnpm(["pack", "--pack-destination", release], { quiet: true, cwd: join(root, layer) });
copyFileSync(join(root, web, "dist/armour.html"), join(release, "armour.html"));
console.log(`Packed ${layers.length} tarballs and armour.html in release/`);
