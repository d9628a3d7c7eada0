// Installs what is missing, then hands its arguments to the pinned pnpm.
import { install, pnpm } from "./workspace.js";

install();
pnpm(process.argv.slice(2));
