import { defineConfig } from "vitest/config";

// A process for each file would take longer than the tests themselves.
export default defineConfig({ test: { testTimeout: 60_000, isolate: false } });
