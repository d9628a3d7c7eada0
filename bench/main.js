// npm run bench -- [PART...]: prints its tables as Markdown. A wrong output stops it; a missed goal is only shown.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { benchDamage, benchForms } from "./damage.js";
import { benchHostile } from "./hostile.js";
import { benchCommand, benchLibrary, benchScale, benchStartup } from "./workloads.js";

const PARTS = {
  command: benchCommand,
  library: benchLibrary,
  damage: benchDamage,
  forms: benchForms,
  scale: benchScale,
  startup: benchStartup,
  hostile: benchHostile,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!chosen.every((part) => part in PARTS)) {
  console.error(`The parts are: ${Object.keys(PARTS).join(", ")}`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const part of chosen) {
  const folder = mkdtempSync(join(tmpdir(), "armour-bench-"));
  try {
    PARTS[part]((name) => join(folder, name));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
