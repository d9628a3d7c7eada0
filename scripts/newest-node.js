import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.js";

const MAJOR = 26;

/**
 * The folder of the newest Node that the checks run on, which is installed on first use. It is conda-forge's build, or
 * on a Linux machine without micromamba the copy that is on npm. Tests that run side by side must find it there already.
 */
export function newestNode() {
  const home = join(root, "node_modules/.cache", `node-${MAJOR}`);
  const bin = join(home, "bin");
  if (!existsSync(join(bin, "node"))) {
    const options = { stdio: ["ignore", "ignore", "inherit"] };
    if (spawnSync("micromamba", ["--version"]).error) {
      execFileSync("npm", ["install", "--global", "--prefix", home, `node-linux-${process.arch}@${MAJOR}`], options);
    } else {
      const channel = ["--override-channels", "--channel", "conda-forge"];
      execFileSync("micromamba", ["create", "-qy", "--prefix", home, ...channel, `nodejs=${MAJOR}`], options);
    }
  }
  const version = execFileSync(join(bin, "node"), ["--version"], { encoding: "utf8" });
  if (!version.startsWith(`v${MAJOR}.`)) throw new Error(`${bin} has Node ${version}`);
  return bin;
}
