import { run } from "./program.js";
import { report } from "./system/failure.js";

run(process.argv.slice(2)).catch(report);
