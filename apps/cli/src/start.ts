import { run } from "./program.js";
import { runToTheEnd } from "./system/failure.js";
import { runWithinReachOfSignals } from "./system/first-process.js";

runToTheEnd(() => runWithinReachOfSignals(() => run(process.argv.slice(2))));
