// Every module that Node must find and load adds to the start-up time, and an ES module most of all. So the command is
// a short launcher and one CommonJS file with commander inside it. The codec stays outside, as it does for any program.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const common = { bundle: true, minify: true, platform: "node", target: "node20" };

// commander loads node:child_process, and most of Node's network code with it, for a feature that we do not use.
const lazyChildProcess = {
  name: "lazy-child-process",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: "lazy" }));
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, key) => process.getBuiltinModule("${path}")[key] });`,
    }));
  },
};

const licence = readFileSync(new URL("LICENSE", import.meta.resolve("commander")), "utf8");

await build({ ...common, entryPoints: ["src/main.ts"], outfile: "dist/armour.cjs", bundle: false });
await build({
  ...common,
  entryPoints: ["src/start.ts"],
  outfile: "dist/start.cjs",
  external: ["@armour/codec", "@armour/crypt-rsa"],
  plugins: [lazyChildProcess],
  footer: { js: `/*! This file includes commander.\n\n${licence}*/` },
});

const { outputFiles } = await build({
  ...common,
  stdin: {
    contents: `
      import { createProgram } from "./program.js";
      import { manPage } from "./usage/man-page.js";
      console.log(manPage(createProgram()).join("\\n"));`,
    resolveDir: "src",
  },
  packages: "external",
  write: false,
});
const manPage = execFileSync(process.execPath, ["--input-type=commonjs"], { input: outputFiles[0].text });
writeFileSync("dist/armour.1", manPage);
