// Brings a clone up to date with nothing but Node and npm: the pinned pnpm, the dependencies, the build.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { spawnable } from "./command-line.js";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const layers = [
  "packages/errorhandler",
  "packages/serializer",
  "packages/codec",
  "packages/crypt-rsa",
  "apps/cli",
];
/** The offline page. It is built with the layers, but it is one HTML file and no package. */
export const web = "apps/web";
export const manifestOf = (folder) => JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
export const tarballOf = (layer) => `armour-${basename(layer)}-${manifestOf(layer).version}.tgz`;
/** The pages that name the tarballs. A release rewrites the names. */
export const installPages = ["README.md", "docs/install.md"];

/** Whether pnpm is running this script. Whoever has pnpm installs with it, and needs no second one. */
export const isUnderPnpm = process.env.npm_config_user_agent?.startsWith("pnpm") ?? false;

/** Runs one of the root's tools with its own output, and ends this process if it fails. */
export function runTool([tool, ...args]) {
  if (!isUnderPnpm) {
    install();
    return pnpm(["exec", tool, ...args]);
  }
  const line = spawnable(tool, args);
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1" };
  const { status, error } = spawnSync(line.command, line.args, { stdio: "inherit", shell: line.shell, env });
  if (error) console.error(`${tool} is not installed: run pnpm install`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs the pinned pnpm, and ends this process if it fails. A quiet run leaves standard input and output alone. */
export function pnpm(args, { quiet = false, cwd = root } = {}) {
  const npx = spawnable("npx", ["-y", manifestOf(".").packageManager, ...args]);
  const run = spawnSync(npx.command, npx.args, {
    cwd,
    stdio: quiet ? ["ignore", "pipe", "pipe"] : "inherit",
    shell: npx.shell,
    // `npm run -s` would silence pnpm's errors, and `npm install -g` would send it to the global folder.
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", npm_config_loglevel: "warn", npm_config_global: "false" },
  });
  if (run.status === 0) return;
  process.stderr.write(`${run.stdout ?? ""}${run.stderr ?? ""}${run.error ?? ""}`);
  process.exit(run.status ?? 1);
}

/** Runs `work` unless it has already run on these files as they are now. `onWait` is told first. */
function whenChanged(name, files, onWait, work) {
  const stamp = join(root, "node_modules", `.armour-${name}`);
  const state = () => files.map((file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs).join();
  const fresh = () => existsSync(stamp) && readFileSync(stamp, "utf8") === state();
  if (fresh()) return;
  onWait?.();
  alone(() => {
    if (fresh()) return;
    work();
    writeFileSync(stamp, state());
  });
}

/** `npm start | npm start` sets up twice at once, so the two take turns. */
function alone(work) {
  const lock = join(root, ".setup-lock");
  const release = () => rmSync(lock, { recursive: true, force: true });
  for (;;) {
    try {
      mkdirSync(lock);
      break;
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
      if (abandoned(lock)) release();
      else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    }
  }
  writeFileSync(join(lock, "pid"), String(process.pid));
  process.once("exit", release);
  work();
  process.off("exit", release);
  release();
}

function abandoned(lock) {
  try {
    process.kill(Number(readFileSync(join(lock, "pid"), "utf8")), 0);
    return false;
  } catch (error) {
    return error.code === "ESRCH";
  }
}

export function install(onWait) {
  const flags = ["--frozen-lockfile", "--config.confirmModulesPurge=false", "--prod=false"];
  whenChanged("installed", ["pnpm-lock.yaml"], onWait, () => pnpm(["install", ...flags], { quiet: true }));
}

/** `onWait` is called before each step that has work to do. */
export function build(onWait) {
  install(onWait);
  const files = [...layers, web].flatMap((layer) => [
    ...["package.json", "tsconfig.json", "build.js", "dist"].map((file) => join(layer, file)),
    ...readdirSync(join(root, layer, "src"), { recursive: true }).map((file) => join(layer, "src", file)),
  ]);
  const { globalDependencies } = JSON.parse(readFileSync(join(root, "turbo.json"), "utf8"));
  whenChanged("built", ["pnpm-lock.yaml", ...globalDependencies, ...files], onWait, () => {
    // turbo lays a cached build over whatever is there.
    for (const layer of layers) rmSync(join(root, layer, "dist"), { recursive: true, force: true });
    pnpm(["exec", "turbo", "run", "build"], { quiet: true });
  });
}
