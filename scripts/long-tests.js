// `npm test` with nothing left out: every seed, all of the codec on both platforms, and the command in real processes.
import { runTool } from "./workspace.js";

process.env.LONG_TESTS = "1";
runTool(["turbo", "run", "test", "--concurrency=2"]);
