import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 60_000,
    maxWorkers: "100%",
    // What is tested runs in processes and threads of its own.
    isolate: false,
    // With no SHLVL and a socket for input, as Node gives it, bash thinks it is a remote shell and runs ~/.bashrc.
    env: { SHLVL: "1" },
  },
});
