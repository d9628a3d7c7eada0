// npm run bench -- [PART...]: prints its tables as Markdown. A wrong output stops it; a missed goal is only shown.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { benchDamage, benchForms } from "./damage.js";
import { benchFiles } from "./files.js";
import { benchHostile } from "./hostile.js";
import { benchMentions } from "./mentions.js";
import { benchRsa } from "./rsa.js";
import { benchCommand, benchLibrary, benchScale, benchStartup } from "./workloads.js";

const PARTS = {
  command: benchCommand,
  files: benchFiles,
  library: benchLibrary,
  rsa: benchRsa,
  damage: benchDamage,
  forms: benchForms,
  mentions: benchMentions,
  scale: benchScale,
  startup: benchStartup,
  hostile: benchHostile,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!chosen.every((part) => part in PARTS)) {
  console.error(`The parts are: ${Object.keys(PARTS).join(", ")}`);
  process.exit(2);
}

/** A part gets a process of its own: one that has held large texts is slow to start others, which spoils ratios. */
function inOwnProcess(part) {
  const { status } = spawnSync(process.execPath, [process.argv[1], part], {
    stdio: "inherit",
    env: { ...process.env, BENCH_PART: "1" },
  });
  if (status !== 0) process.exit(1);
}

async function inFolder(part) {
  const folder = mkdtempSync(join(tmpdir(), "armour-bench-"));
  try {
    await PARTS[part]((name) => join(folder, name));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (!process.env.BENCH_PART) console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
if (chosen.length > 1) chosen.forEach(inOwnProcess);
else await inFolder(chosen[0]);
