import { readdirSync } from "node:fs";
import { build } from "esbuild";

const common = { format: "esm", target: "es2022", sourcemap: true, outbase: "src", outdir: "dist" };

// A runtime gets few files, since every module that it loads adds to the start-up time: the two entries, what they
// share, and Node's platform.
const bundled = { ...common, bundle: true, packages: "external", external: ["#platform", "./node-fallbacks.cjs"] };
await build({ ...bundled, entryPoints: ["src/index.ts", "src/core/index.ts"], splitting: true, chunkNames: "shared" });
await build({ ...bundled, entryPoints: ["src/core/platform/node.ts"] });
await build({
  ...common,
  entryPoints: ["src/core/platform/node-fallbacks.cts"],
  format: "cjs",
  outExtension: { ".js": ".cjs" },
});

// A bundler gets a module for each source file. It drops a whole module of which nothing is used, but within one it
// must keep whatever runs on loading, such as a table or a pattern that is built from parts.
const isPortable = (file) => file.endsWith(".ts") && !file.endsWith(".test.ts") && !/^core.platform.node/.test(file);
await build({
  ...common,
  entryPoints: readdirSync("src", { recursive: true })
    .filter(isPortable)
    .map((file) => `src/${file}`),
  outdir: "dist/modules",
  sourcesContent: false,
});
