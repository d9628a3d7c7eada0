// Runs the command in its arguments with the newest Node first on the PATH.
import { spawnSync } from "node:child_process";
import { delimiter } from "node:path";
import { newestNode } from "./newest-node.js";
import { install } from "./workspace.js";

// The newest Node is kept in node_modules, which an install may empty.
install();
const [program, ...args] = process.argv.slice(2);
const env = { ...process.env, PATH: newestNode() + delimiter + process.env.PATH };
process.exitCode = spawnSync(program, args, { env, stdio: "inherit" }).status ?? 1;
