// Empties a package's dist/ before it is built. tsc leaves the types of a deleted source, and they would be packed.
import { rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
