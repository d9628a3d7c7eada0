import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../../scripts/workspace.js";
import { launchChromium } from "./chromium.js";
import { LIBRARIES, project, SCOPE, tarball } from "./sandbox.js";

const vectors = readFileSync(join(root, "packages/codec/test/perl/vectors.json"), "utf8");
const exercise = readFileSync(new URL("exercise.js", import.meta.url), "utf8");

const user = project("runtimes", {
  "package.json": { type: "module" },
  "codec.js": 'export * from "@armour/codec";',
  "main.js": `import * as codec from "@armour/codec";\n${exercise}\nconsole.log(JSON.stringify(await exercise(codec, ${vectors})));`,
});

beforeAll(() => user.run("npm", "install", SCOPE, ...[...LIBRARIES, "cli"].map(tarball)));

test.each([
  ["node@22", "node", []],
  ["node@24", "node", []],
  ["bun@1", "bun", ["--no-install"]],
  ["deno@2", "deno", ["run", "-A", "--cached-only"]],
])("the codec and the command work on %s", async (version, name, flags) => {
  const home = project(version, { "package.json": {} });
  await home.run("npm", "install", version);
  const runtime = [home.path(`node_modules/.bin/${name}`), ...flags];
  expect(await user.run(runtime[0], "--version")).toMatch(new RegExp(`^\\D*${version.split("@")[1]}\\.`));
  expect(await user.run(...runtime, "main.js")).toBe("[]\n");
  const script = `set -eo pipefail
    armour() { ${runtime.join(" ")} node_modules/@armour/cli/dist/armour.cjs "$@"; }
    seq 500000 > in
    cat in | armour encode -z | armour decode | cmp - in
    armour encode in -o in.txt --force; armour decode in.txt -o out --force; cmp in out; echo same`;
  expect(await user.run("bash", "-c", script)).toBe("same\n");
});

describe("on workerd", () => {
  const home = project("workerd", { "package.json": {} });
  beforeAll(() => home.run("npm", "install", "workerd@1"));

  // At this date it has no WeakRef. With Node's modules it has a zlib whose handle is not Node's.
  const config = (flags) => `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "worker", esModule = embed "worker.js")],
      compatibilityDate = "2024-10-01", compatibilityFlags = ${JSON.stringify(flags)}))]);`;
  const contents = `import * as codec from "@armour/codec";\n${exercise.replace("export ", "")}
    export default { test: async () => console.log("faults:", JSON.stringify(await exercise(codec, ${vectors}))) };`;

  test.each([
    ["browser", []],
    ["node", ["nodejs_compat"]],
  ])("the codec works, bundled for %s", async (platform, flags) => {
    const stdin = { contents, resolveDir: user.path("") };
    buildSync({ stdin, bundle: true, format: "esm", platform, outfile: home.path("worker.js") });
    home.write("config.capnp", config(flags));
    expect(await home.run("bash", "-c", "node_modules/.bin/workerd test config.capnp 2>&1")).toContain("faults: []");
  });
});

test("bundled for browsers, the codec passes the Perl vectors and streams a Blob in Chromium", async () => {
  const options = { bundle: true, minify: true, platform: "browser", globalName: "codec", write: false };
  const bundle = buildSync({ entryPoints: [user.path("codec.js")], ...options }).outputFiles[0].text;
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: bundle + exercise.replace("export ", "") });
    expect(await page.evaluate(`exercise(codec, ${vectors})`)).toEqual([]);
  } finally {
    await browser.close();
  }
});
