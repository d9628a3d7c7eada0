import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readKey } from "@armour/crypt-rsa";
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
  "codec.js": `${IMPORTS} export * as serializer from "@armour/serializer"; export { main, core };`,
  "main.js": `${IMPORTS}\n${exercise}\nconsole.log(${FAULTS});`,
});

beforeAll(async () => {
  await user.run("npm", "install", SCOPE, ...[...LIBRARIES, "crypt-rsa", "cli"].map(tarball));
  const key = readKey(readFileSync(join(root, "samples/shop.private")));
  user.write("locked", key.export({ type: "pkcs8", format: "pem", cipher: "aes-128-cbc", passphrase: "throwaway" }));
  user.write("order.asc", readFileSync(join(root, "samples/order.asc"), "utf8"));
});

describe.each([
  ["node@22", "node", []],
  ["node@24", "node", []],
  ["bun@1", "bun", ["--no-install"]],
  ["deno@2", "deno", ["run", "-A", "--cached-only"]],
])("on %s", (version, name, flags) => {
  const home = project(version, { "package.json": {} });
  const runtime = [home.path(`node_modules/.bin/${name}`), ...flags];
  const command = `${runtime.join(" ")} node_modules/@armour/cli/dist/armour.cjs`;
  const shell = (script) => user.run("bash", "-c", `armour() { ${command} "$@"; }; ${script}`);
  beforeAll(() => home.run("npm", "install", version));

  test("the codec and the command work", async () => {
    expect(await user.run(runtime[0], "--version")).toMatch(new RegExp(`^\\D*${version.split("@")[1]}\\.`));
    expect(await user.run(...runtime, "main.js")).toBe("[]\n");
    const script = `set -eo pipefail
      seq 500000 > in
      cat in | armour encode -z | armour decode | cmp - in
      armour encode in -o in.txt --force; armour decode in.txt -o out --force; cmp in out
      ln -sf out link; : > out; armour decode in.txt -o link --force; test -L link; cmp in out; echo same`;
    expect(await shell(script)).toBe("same\n");
  });

  test("only a descriptor that was passed is written, and none of the runtime's own, such as Deno's cache", async () => {
    const script = `echo hello | armour encode > hello.txt
      for n in 9 11 12 13; do eval "armour decode hello.txt -o /dev/fd/$n $n>&-" 2>&1 | grep -c 'is not open'; done
      armour decode hello.txt -o /dev/fd/9 9> passed; cat passed`;
    expect(await shell(script)).toBe("1\n1\n1\n1\nhello\n");
  });

  test("a password is typed on a terminal, and the command ends while that is still open", async () => {
    const typing = `until grep -qs Password seen; do sleep 0.1; done; printf 'throwax\\177way\\r'; cat ended`;
    const line = `${command} rsa decrypt -k locked order.asc; echo "[$?]"; : > ended`;
    const shown = await shell(`rm -f seen ended; mkfifo ended; (${typing}) | timeout 120 script -qfec '${line}' seen`);
    expect(shown).toMatch(/^Password for locked: \s+Three hinges\.\s+\[0\]/);
  });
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

test("the codec works in an Edge route of Next.js, whose MessageChannel throws", async () => {
  const home = project("next", {
    "package.json": {},
    "app/route.js": `${IMPORTS}\n${exercise}
      export const runtime = "edge";
      export const GET = async () => new Response(String(outcome(() => new MessageChannel())) + ${FAULTS});`,
    "main.mjs": `import { createServer } from "node:http";
      import next from "next";
      const app = next({ dev: false, quiet: true });
      await app.prepare();
      const server = createServer(app.getRequestHandler()).listen(0, "127.0.0.1", async () => {
        console.log(await (await fetch("http://127.0.0.1:" + server.address().port)).text());
        process.exit();
      });`,
  });
  await home.run("npm", "install", SCOPE, "next@16", ...LIBRARIES.map(tarball));
  await home.run("env", "NEXT_TELEMETRY_DISABLED=1", "node_modules/.bin/next", "build");
  expect(await home.run("node", "main.mjs")).toMatch(/MessageChannel.* not supported .*\[\]\n$/s);
});

// 0.12 is the last Hermes that its makers put on npm as a program. It is older than ES2022, so it needs more polyfills
// than an app does.
const HERMES_POLYFILLS = `require("fast-text-encoding");
  const base64 = require("base-64");
  Object.assign(globalThis, { atob: base64.decode, btoa: base64.encode });
  Symbol.asyncIterator ??= Symbol.for("Symbol.asyncIterator");
  Promise.allSettled = (all) => Promise.all(all.map((one) => one.then(
    (value) => ({ status: "fulfilled", value }), (reason) => ({ status: "rejected", reason }))));
  for (const { prototype } of [Array, String, Uint8Array]) {
    const at = function (index) { return this[index < 0 ? this.length + index : index]; };
    Object.defineProperty(prototype, "at", { value: at });
  }`;

test("the codec works on Hermes, through React Native's Babel preset, with a TextDecoder that lacks much", async () => {
  const contents = `${IMPORTS}\n${exercise}
    exercise(main, core, ${vectors}, false).then(JSON.stringify, (error) => error.stack).then(print);`;
  const stdin = { contents, resolveDir: user.path("") };
  const home = project("hermes", {
    "package.json": {},
    "polyfills.js": HERMES_POLYFILLS,
    "app.js": buildSync({ stdin, bundle: true, platform: "browser", write: false }).outputFiles[0].text,
    "babel.cjs": `const options = { enableBabelRuntime: false, unstable_transformProfile: "default" };
      const presets = [["@react-native/babel-preset", options]];
      const { code } = require("@babel/core").transformFileSync("app.js", { presets });
      require("node:fs").writeFileSync("app.js", code);`,
  });
  const babel = ["@babel/core@7", "@react-native/babel-preset@0.89"];
  await home.run("npm", "install", "hermes-engine-cli@0.12", "fast-text-encoding@1", "base-64@1", ...babel);
  await home.run("node", "babel.cjs");
  const options = { bundle: true, write: false, target: "es2019", define: { global: "globalThis" } };
  const polyfills = buildSync({ entryPoints: [home.path("polyfills.js")], ...options }).outputFiles[0].text;
  home.write("all.js", polyfills + readFileSync(home.path("app.js"), "utf8"));
  expect(await home.run("node_modules/hermes-engine-cli/linux64-bin/hermes", "-w", "all.js")).toBe("[]\n");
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

  test.each(["shared", "resizable"])("a view of a %s buffer is read and written like any other", async (kind) => {
    const expected = { read: ["Zoë"], streamed: "verified", salvaged: 1, text: "Zoë", names: ["größe"], written: true };
    expect(await (await open(true)).evaluate(throughViews, kind)).toEqual(expected);
  });

  test("the browser's Base64 and ours give one verdict on any byte, anywhere in a line", async () => {
    const [native, ours] = [await (await open(true)).evaluate(verdicts), await (await open(false)).evaluate(verdicts)];
    expect(native).toEqual(ours);
    expect(native).toEqual(expect.arrayContaining(["", "stray-space", "not-base64", "not-canonical"]));
  });
});

/** Runs in the page. Only WebAssembly gives shared memory to a page that is not isolated. */
async function throughViews(kind) {
  const { main, serializer } = globalThis.codec;
  const view = (given) => {
    const bytes = typeof given === "string" ? new TextEncoder().encode(given) : given;
    const shared = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer;
    const copy = new Uint8Array(kind === "shared" ? shared : new ArrayBuffer(999, { maxByteLength: 9999 }));
    copy.set(bytes, 1);
    return copy.subarray(1, 1 + bytes.length);
  };
  const write = (value) => [false, true].map((compress) => main.armour({ content: { größe: value }, compress }));
  const [text] = write("Zoë");
  let streamed;
  for await (const { type } of main.unarmourStream([view(text)])) streamed = type;
  return {
    read: main.unarmourAll(view(text)).map(({ content }) => main.fieldText(content, "größe")),
    streamed,
    salvaged: main.salvage(view(text)).length,
    text: main.fieldText({ a: view("Zoë") }, "a"),
    names: [...serializer.deserialize(view(serializer.serialize({ größe: 1 }))).keys()],
    written: String(write(view("Zoë"))) === String(write("Zoë")),
  };
}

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
