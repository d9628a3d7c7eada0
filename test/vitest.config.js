import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 600_000,
    hookTimeout: 600_000,
    fileParallelism: false,
    // With no SHLVL and a socket for input, as Node gives it, bash thinks it is a remote shell and runs ~/.bashrc.
    env: { SHLVL: "1" },
  },
});
