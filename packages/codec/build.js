// Each entry becomes one file, because every module that Node must find and load adds to the start-up time.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

const common = { bundle: true, format: "esm", target: "es2023", sourcemap: true, outbase: "src", outdir: "dist" };

await build({
  ...common,
  entryPoints: ["src/index.ts", "src/platform/portable.ts"],
  packages: "external",
  external: ["#platform"],
});

// fflate fills its tables as it loads. esbuild puts off a module that is `require`d until that call is made.
const inflaterOnDemand = {
  name: "inflater-on-demand",
  setup(bundler) {
    bundler.onResolve({ filter: /\/portable-inflater\.js$/ }, ({ resolveDir }) => ({
      path: "portable-inflater",
      namespace: "on-demand",
      pluginData: resolveDir,
    }));
    bundler.onLoad({ filter: /./, namespace: "on-demand" }, ({ pluginData }) => ({
      contents:
        'export const createPortableInflater = () => require("./portable-inflater.ts").createPortableInflater();',
      resolveDir: pluginData,
    }));
  },
};

const notices = ["@noble/hashes", "fflate"].map(
  (name) => `/*! This file includes part of ${name}.\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}*/`,
);

// Node's platform carries its fallbacks inside it. An import would slow every start, and a file that is loaded only
// when needed would be left behind when a program is bundled.
await build({
  ...common,
  entryPoints: ["src/platform/node.ts"],
  platform: "neutral",
  minifyWhitespace: true,
  plugins: [inflaterOnDemand],
  footer: { js: notices.join("\n") },
});
