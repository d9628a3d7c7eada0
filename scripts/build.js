import { build, isUnderPnpm, runTool } from "./workspace.js";

if (isUnderPnpm) runTool(["turbo", "run", "build", ...process.argv.slice(2)]);
else build();
