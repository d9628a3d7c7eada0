// Leaves a tarball of each package in release/, and the offline page. release/latest/ has the tarballs again with no
// version in their names, so that an install line needs no wildcard, which not every shell expands.
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { build, layers, manifestOf, pnpm, root, web } from "./workspace.js";

const release = join(root, "release");
build();
rmSync(release, { recursive: true, force: true });
mkdirSync(join(release, "latest"), { recursive: true });
for (const layer of layers) {
  const name = basename(layer);
  const tarball = join(release, `armour-${name}-${manifestOf(layer).version}.tgz`);
  pnpm(["pack", "--out", tarball], { quiet: true, cwd: join(root, layer) });
  copyFileSync(tarball, join(release, "latest", `${name}.tgz`));
}
copyFileSync(join(root, web, "dist/armour.html"), join(release, "armour.html"));
console.log(`Packed ${layers.length} tarballs and armour.html in release/`);
