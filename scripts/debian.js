// Installs those of the Debian packages in its arguments that are missing.
import { spawnSync } from "node:child_process";

const wanted = process.argv.slice(2);
const INSTALL = ["install", "-y", "-qq", "--no-install-recommends"];

function aptGet(args) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const { status } = spawnSync("apt-get", args, { env, stdio: ["ignore", "ignore", "inherit"] });
  if (status !== 0) process.exit(status ?? 1);
}

// A package that was removed is still known to dpkg, so its status is what counts.
const queries = wanted.map((name) => spawnSync("dpkg-query", ["--status", name], { encoding: "utf8" }));
const missing = wanted.filter((_, index) => !/^Status: .* installed$/m.test(queries[index].stdout));

if (queries.some(({ error }) => error)) {
  console.error(`This is not Debian, so nothing is installed. The checks need your system's ${wanted.join(", ")}.`);
} else if (missing.length > 0 && process.getuid() !== 0) {
  console.error(`The checks need more packages. Run: sudo apt-get ${[...INSTALL, ...missing].join(" ")}`);
  process.exitCode = 1;
} else if (missing.length > 0) {
  console.error(`Installing ${missing.join(", ")}`);
  aptGet(["update", "-qq"]);
  aptGet([...INSTALL, ...missing]);
}
