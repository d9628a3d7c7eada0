// Checks that every pattern is linear. Its tools are installed here and not with the workspace, since they are large.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { spawnable } from "./command-line.js";
import { build, root } from "./workspace.js";

function run({ command, args, shell }) {
  const { status } = spawnSync(command, args, { cwd: join(root, "test/patterns"), stdio: "inherit", shell });
  if (status !== 0) process.exit(status ?? 1);
}

build();
run(spawnable("npm", ["install", "--no-package-lock", "--no-audit", "--no-fund", "--include=dev", "--prefix", "."]));
run({ command: process.execPath, args: ["check.js"] });
