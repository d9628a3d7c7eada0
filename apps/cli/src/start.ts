import { run } from "./program.js";
import { report } from "./system/failure.js";
import { runWithinReachOfSignals } from "./system/first-process.js";

runWithinReachOfSignals(() => run(process.argv.slice(2)).catch(report));
