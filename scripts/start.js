// `npm start`: builds what is stale, then becomes the armour command in the caller's folder.
import { createRequire } from "node:module";
import { join } from "node:path";
import { build, manifestOf, root } from "./workspace.js";

let told = false;
build(() => {
  if (!told) console.error("armour: setting up (installing and building); later runs start at once");
  told = true;
});
process.chdir(process.env.INIT_CWD ?? ".");
createRequire(import.meta.url)(join(root, "apps/cli", manifestOf("apps/cli").bin.armour));
