// Runs the tool in its arguments: at once under pnpm, and under npm after installing what is missing.
import { runTool } from "./workspace.js";

runTool(process.argv.slice(2));
