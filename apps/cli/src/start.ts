import { runWithinReachOfSignals } from "./io/first-process.js";
import { run } from "./program.js";
import { report } from "./system/failure.js";

runWithinReachOfSignals(() => run(process.argv.slice(2)).catch(report));
