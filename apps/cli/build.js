// The command is one CommonJS file with commander inside it, because every module that Node must find and load adds
// to the start-up time. The codec stays a dependency, so that it can be upgraded on its own.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const licence = readFileSync(new URL("LICENSE", import.meta.resolve("commander")), "utf8");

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

await build({
  entryPoints: ["src/main.ts"],
  outfile: "dist/armour.cjs",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["@armour/codec"],
  plugins: [lazyChildProcess],
  footer: { js: `/*! This file includes commander.\n\n${licence}*/` },
});

const { outputFiles } = await build({
  entryPoints: ["src/man-page.ts"],
  bundle: true,
  platform: "node",
  packages: "external",
  write: false,
});
writeFileSync(
  "dist/armour.1",
  execFileSync(process.execPath, ["--input-type=commonjs"], { input: outputFiles[0].text }),
);
