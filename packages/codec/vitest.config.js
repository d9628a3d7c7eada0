import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig } from "vitest/config";

// Left alone, `#platform` would resolve to dist. With this alias a test runs on the source of either platform.
const project = (name, files) => ({
  resolve: { alias: { "#platform": fileURLToPath(new URL(`src/core/platform/${name}.ts`, import.meta.url)) } },
  // Vite leaves a .cts file alone unless it is told.
  oxc: { include: /\.c?ts$/ },
  test: {
    name,
    ...files,
    testTimeout: 60_000,
    // A process for each file would take as long as the tests themselves.
    isolate: false,
    setupFiles: ["vitest.setup.js"],
  },
});

const PORTABLE = {
  // Mending uses the platform as the core does, so only `npm run test:long` runs all of its tests twice.
  ...(!process.env.LONG_TESTS && { include: ["src/core/**/*.test.ts", "test/vectors.test.ts"] }),
  // The fallbacks are tried in processes of their own, which no alias reaches, so once is enough.
  exclude: [...defaultExclude, "**/platform/fallbacks.test.ts"],
};

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [project("node"), project("portable", PORTABLE)],
  },
});
