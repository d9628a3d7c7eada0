import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** Files run two at a time, the largest first. But the slowest is short, and at the end it would run alone. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const isSlowest = ({ moduleId }) => moduleId.endsWith("/clone.test.js");
    return (await super.sort(files)).toSorted((one, other) => isSlowest(other) - isSlowest(one));
  }
}

export default defineConfig({
  test: {
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
    sequence: { sequencer: SlowestFirst },
    // With no SHLVL and a socket for input, as Node gives it, bash thinks it is a remote shell and runs ~/.bashrc.
    env: { SHLVL: "1" },
  },
});
