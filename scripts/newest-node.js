import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.js";

const MAJOR = 26;

/**
 * The folder of the newest Node that the checks run on, which is installed on first use. It is conda-forge's build, or
 * on a machine without micromamba the one that npm's package `node` carries.
 */
export function newestNode() {
  const home = join(root, "node_modules/.cache", `node-${MAJOR}`);
  const bin = join(home, "bin");
  if (!existsSync(join(bin, "node"))) {
    const [program, ...args] = spawnSync("micromamba", ["--version"]).error
      ? ["npm", "install", "--global", "--prefix", home, "--allow-scripts=node", `node@${MAJOR}`]
      : [
          "micromamba",
          "create",
          "-qy",
          "--prefix",
          home,
          "--override-channels",
          "-c",
          "conda-forge",
          `nodejs=${MAJOR}`,
        ];
    execFileSync(program, args, { stdio: ["ignore", "ignore", "inherit"] });
  }
  const version = execFileSync(join(bin, "node"), ["--version"], { encoding: "utf8" });
  if (!version.startsWith(`v${MAJOR}.`)) throw new Error(`${bin} has Node ${version}`);
  return bin;
}
