// Leaves a tarball of each package in release/.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build, layers, pnpm, root } from "./workspace.js";

const release = join(root, "release");
build();
rmSync(release, { recursive: true, force: true });
for (const layer of layers) pnpm(["pack", "--pack-destination", release], { quiet: true, cwd: join(root, layer) });
console.log(`Packed ${layers.length} tarballs in release/`);
