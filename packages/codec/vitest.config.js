import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// Left alone, `#platform` would resolve to dist. With these aliases every test runs on the source of both platforms.
const project = (name) => ({
  resolve: { alias: { "#platform": fileURLToPath(new URL(`src/platform/${name}.ts`, import.meta.url)) } },
  // Vite leaves a .cts file alone unless it is told.
  oxc: { include: /\.c?ts$/ },
  test: { name, testTimeout: 60_000 },
});

export default defineConfig({ test: { projects: [project("node"), project("portable")] } });
