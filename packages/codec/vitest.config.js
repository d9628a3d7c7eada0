import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig } from "vitest/config";

// Left alone, `#platform` would resolve to dist. With these aliases every test runs on the source of both platforms.
const project = (name, exclude = []) => ({
  resolve: { alias: { "#platform": fileURLToPath(new URL(`src/platform/${name}.ts`, import.meta.url)) } },
  // Vite leaves a .cts file alone unless it is told.
  oxc: { include: /\.c?ts$/ },
  test: {
    name,
    exclude: [...defaultExclude, ...exclude],
    testTimeout: 60_000,
    // A process for each file would take as long as the tests themselves.
    isolate: false,
    setupFiles: ["vitest.setup.js"],
  },
});

export default defineConfig({
  test: {
    maxWorkers: "100%",
    // The fallbacks are tried in processes of their own, which no alias reaches, so once is enough.
    projects: [project("node"), project("portable", ["src/platform/fallbacks.test.ts"])],
  },
});
