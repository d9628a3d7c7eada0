import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../../scripts/workspace.js";
import { launchChromium } from "./chromium.js";
import { LIBRARIES, project, SCOPE, tarball } from "./sandbox.js";

const vectors = readFileSync(join(root, "packages/codec/test/perl/vectors.json"), "utf8");
const exercise = readFileSync(new URL("exercise.js", import.meta.url), "utf8").replace("export ", "");
const IMPORTS = 'import * as main from "@armour/codec"; import * as core from "@armour/codec/core";';
const FAULTS = `JSON.stringify(await exercise(main, core, ${vectors}))`;

const user = project("runtimes", {
  "package.json": { type: "module" },
  "codec.js": `${IMPORTS} export { main, core };`,
  "main.js": `${IMPORTS}\n${exercise}\nconsole.log(${FAULTS});`,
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
    armour encode in -o in.txt --force; armour decode in.txt -o out --force; cmp in out
    ln -sf out link; : > out; armour decode in.txt -o link --force; test -L link; cmp in out; echo same`;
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
  const contents = `${IMPORTS}\n${exercise}
    export default { test: async () => console.log("faults:", ${FAULTS}) };`;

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

describe("bundled for browsers, in Chromium", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
    return () => browser.close();
  });

  async function open(nativeBase64) {
    const options = { bundle: true, minify: true, platform: "browser", globalName: "codec", write: false };
    const bundle = buildSync({ entryPoints: [user.path("codec.js")], ...options }).outputFiles[0].text;
    const page = await browser.newPage();
    expect(await page.evaluate('"toBase64" in Uint8Array.prototype')).toBe(true);
    if (!nativeBase64)
      await page.evaluate("for (const name of ['to', 'setFrom']) delete Uint8Array.prototype[name + 'Base64']");
    await page.addScriptTag({ content: bundle + exercise });
    return page;
  }

  test.each([true, false])("the codec works, with the browser's own Base64: %s", async (nativeBase64) => {
    const page = await open(nativeBase64);
    expect(await page.evaluate(`exercise(codec.main, codec.core, ${vectors})`)).toEqual([]);
  });

  test("the browser's Base64 and ours give one verdict on any byte, anywhere in a line", async () => {
    const [native, ours] = [await (await open(true)).evaluate(verdicts), await (await open(false)).evaluate(verdicts)];
    expect(native).toEqual(ours);
    expect(native).toEqual(expect.arrayContaining(["", "stray-space", "not-base64", "not-canonical"]));
  });
});

/** Runs in the page. Each byte is put before, and in the place of, letters of the full lines and of the last. */
function verdicts() {
  const { main, core } = globalThis.codec;
  const bytesOf = (binary) => Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const verdict = (read, text) => {
    try {
      return String(read(bytesOf(text))[0].repairs.map(({ kind }) => kind));
    } catch (error) {
      return error.reason;
    }
  };
  const short = main.armour({ content: { a: "b".repeat(120) } });
  const start = short.indexOf("\n\n") + 2;
  const texts = [0, 1, 74, 75, 76, 100, 154, 168, 169].flatMap((offset) =>
    Array.from({ length: 512 }, (_, index) => {
      const at = start + offset;
      return short.slice(0, at) + String.fromCharCode(index >> 1) + short.slice(at + (index & 1));
    }),
  );
  // Past its first megabyte, a body with CRLF goes to the decoder with its line ends.
  const long = main.armour({ content: { a: new Uint8Array(1_200_000) } }).replaceAll("\n", "\r\n");
  const at = long.indexOf("\nA", 1_500_000) + 9;
  for (const junk of ["\t", "\f", " ", "=", "\t\t\t\t"]) {
    texts.push(long.slice(0, at) + junk + long.slice(at), long.slice(0, at) + junk + long.slice(at + junk.length));
  }
  return texts.flatMap((text) => [verdict(main.unarmourAll, text), verdict(core.unarmourAll, text)]);
}
