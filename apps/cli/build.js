// Every module that Node must find and load adds to the start-up time, and an ES module most of all. So the command is
// one CommonJS file with commander inside it, and the codec with its layers is copied into a second.
import { execFileSync } from "node:child_process";
import { readFileSync, realpathSync, writeFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { build } from "esbuild";

const CODEC = "@armour/codec";
const common = { bundle: true, minify: true, platform: "node", target: "node20" };

const { metafile } = await build({
  ...common,
  stdin: { contents: `export * from "${CODEC}";`, resolveDir: "." },
  outfile: "dist/codec.cjs",
  metafile: true,
  // The codec's own tsconfig.json would lead to its source, and to the portable platform.
  tsconfigRaw: {},
});

/** What src/installed.ts needs to know of a package that went into the copy. */
function releaseOf(name, folder) {
  const home = realpathSync(join(folder, "node_modules", name));
  const { version, dependencies = {} } = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
  const sizes = Object.entries(metafile.inputs)
    .filter(([file]) => resolve(file).startsWith(home + sep))
    .map(([file, { bytes }]) => [relative(home, file).replaceAll(sep, "/"), bytes]);
  const layers = Object.keys(dependencies).filter((dependency) => dependency.startsWith("@armour/"));
  return {
    name,
    version,
    sizes: Object.fromEntries(sizes),
    dependencies: layers.map((layer) => releaseOf(layer, home)),
  };
}

/** A plugin that gives the bundle `contents` in place of a module. Their own imports of it reach the real one. */
function standIn(module, contents) {
  return {
    name: module,
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^${module}$`) }, ({ path, namespace }) =>
        namespace === module ? { path, external: true } : { path, namespace: module },
      );
      bundler.onLoad({ filter: /./, namespace: module }, () => ({ contents, resolveDir: "src" }));
    },
  };
}

// The codec stays a dependency, so that each layer can be upgraded on its own. The copy serves only until one is.
const codecOrItsCopy = standIn(
  CODEC,
  `const same = require("./installed.ts").isInstalled(${JSON.stringify(releaseOf(CODEC, "."))}, __dirname);
  module.exports = same ? require("./codec.cjs") : require("${CODEC}");`,
);

// commander loads node:child_process, and most of Node's network code with it, for a feature that we do not use.
const lazyChildProcess = standIn(
  "node:child_process",
  'module.exports = new Proxy({}, { get: (_, key) => require("node:child_process")[key] });',
);

const licence = readFileSync(new URL("LICENSE", import.meta.resolve("commander")), "utf8");

await build({
  ...common,
  entryPoints: ["src/main.ts"],
  outfile: "dist/armour.cjs",
  external: ["./codec.cjs"],
  plugins: [codecOrItsCopy, lazyChildProcess],
  footer: { js: `/*! This file includes commander.\n\n${licence}*/` },
});

const { outputFiles } = await build({
  ...common,
  entryPoints: ["src/man-page.ts"],
  packages: "external",
  write: false,
});
const manPage = execFileSync(process.execPath, ["--input-type=commonjs"], { input: outputFiles[0].text });
writeFileSync("dist/armour.1", manPage);
