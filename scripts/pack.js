// Leaves a tarball of each package in release/, and the offline page. release/latest/ has the tarballs again with no
// version in their names, for scripts that install them once and keep no lockfile.
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { build, layers, pnpm, root, tarballOf, web } from "./workspace.js";

const release = join(root, "release");
build();
rmSync(release, { recursive: true, force: true });
mkdirSync(join(release, "latest"), { recursive: true });
for (const layer of layers) {
  const tarball = join(release, tarballOf(layer));
  pnpm(["pack", "--out", tarball], { quiet: true, cwd: join(root, layer) });
  copyFileSync(tarball, join(release, "latest", `${basename(layer)}.tgz`));
}
copyFileSync(join(root, web, "dist/armour.html"), join(release, "armour.html"));
console.log(`Packed ${layers.length} tarballs and armour.html in release/`);
