// `npm test` with nothing left out: every seed, all of the codec on both platforms, and the command in real processes.
import { install, pnpm } from "./workspace.js";

install();
process.env.LONG_TESTS = "1";
pnpm(["run", "test"]);
