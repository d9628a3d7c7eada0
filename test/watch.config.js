// The libraries' tests on their source alone, so that a change in one is seen in all with no build.
import { join } from "node:path";
import { defaultExclude, defineConfig } from "vitest/config";
import { layers, manifestOf, root } from "../scripts/workspace.js";

const libraries = layers.filter((layer) => layer.startsWith("packages/"));
const NEEDS_A_BUILD = "**/platform/fallbacks.test.ts";

export default defineConfig({
  root,
  resolve: {
    alias: {
      "#platform": join(root, "packages/codec/src/core/platform/node.ts"),
      "@armour/codec/core": join(root, "packages/codec/src/core/index.ts"),
      ...Object.fromEntries(libraries.map((layer) => [manifestOf(layer).name, join(root, layer, "src/index.ts")])),
    },
  },
  // Vite leaves a .cts file alone unless it is told.
  oxc: { include: /\.c?ts$/ },
  test: {
    name: "node",
    include: libraries.map((layer) => `${layer}/**/*.test.ts`),
    exclude: [...defaultExclude, NEEDS_A_BUILD],
    testTimeout: 60_000,
    isolate: false,
    setupFiles: ["packages/codec/vitest.setup.js"],
  },
});
