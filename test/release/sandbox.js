// A place outside the checkout in which to install what `npm run pack` has left.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect } from "vitest";
import { newestNode } from "../../scripts/newest-node.js";
import { root } from "../../scripts/workspace.js";

export const LIBRARIES = ["errorhandler", "serializer", "codec"];
export const tool = (name) => join(root, "test/node_modules/.bin", name);
export const tarball = (name) => join(root, "release/latest", `${name}.tgz`);

// The @armour scope on the public registry is not ours, so questions about it go to a server that knows nothing.
export const ASKED = [];
const nowhere = createServer(({ url }, response) => {
  ASKED.push(url);
  response.writeHead(404).end("{}");
}).listen(0, "127.0.0.1");
await once(nowhere, "listening");
const NOWHERE = `http://127.0.0.1:${nowhere.address().port}/`;
export const SCOPE = `--@armour:registry=${NOWHERE}`;

const base = mkdtempSync(join(tmpdir(), "armour-release-"));
afterAll(() => {
  nowhere.close();
  rmSync(base, { recursive: true });
});

// A user's shell has none of the settings that npm and pnpm give to the scripts they run.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|pnpm_|INIT_CWD|NODE_PATH)/.test(name)),
);

/** A folder with these files, in which programs are run with the folders `bins` first on their PATH. */
export function project(name, files = {}, bins = []) {
  const PATH = [...bins, env.PATH].join(delimiter);
  const folder = join(base, name);
  const path = (file) => join(folder, file);
  const write = (file, text) => {
    mkdirSync(dirname(path(file)), { recursive: true });
    writeFileSync(path(file), typeof text === "string" ? text : JSON.stringify(text));
  };
  mkdirSync(folder);
  for (const [file, text] of Object.entries(files)) write(file, text);
  const run = async (program, ...args) => {
    try {
      return (await promisify(execFile)(program, args, { cwd: folder, env: { ...env, PATH } })).stdout;
    } catch (error) {
      throw new Error(`${error.message}\n${error.stdout}`);
    }
  };
  return { path, write, run };
}

/** Copies the tarballs of a clone into a project's vendor/, as the manual says to. */
export function vendor(user, clone = root) {
  for (const file of readdirSync(join(clone, "release")).filter((file) => file.endsWith(".tgz"))) {
    cpSync(join(clone, "release", file), user.path(`vendor/${file}`));
  }
}

/**
 * A project that has the tarballs in vendor/ and keeps the scope off the registry, on a machine whose `manager` is the
 * newest of a line such as `pnpm@12`. Those need a newer Node than ours, so it runs on the newest.
 */
export async function projectUnder(manager, name) {
  const files = { "package.json": {}, ".npmrc": SCOPE.slice(2) };
  const user = project(`${name}-${manager}`, files, [await installed(manager), newestNode()]);
  const [program, major] = manager.split("@");
  expect((await user.run(program, "--version")).split(".")[0]).toBe(major);
  expect((await user.run(program, "config", "get", "@armour:registry")).trim()).toBe(NOWHERE);
  vendor(user);
  return user;
}

/** The folder that has the program of that package. */
async function installed(manager) {
  const bin = join(base, manager, "node_modules/.bin");
  if (!existsSync(bin)) await project(manager, { "package.json": {} }, [newestNode()]).run("npm", "install", manager);
  return bin;
}

/** A git repository of the checkout as it stands, committed or not. */
export async function freshClone(name) {
  const clone = project(name);
  const copy =
    'git -C "$0" ls-files -zco --exclude-standard | tar -C "$0" --null -T - --ignore-failed-read -c | tar -x';
  await clone.run("bash", "-c", copy, root);
  await clone.run("git", "init", "-qb", "main");
  await clone.run("git", "add", "-A");
  await clone.run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "Snapshot");
  return clone;
}
