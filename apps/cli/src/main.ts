#!/usr/bin/env node

async function start(): Promise<void> {
  // The built command loads the codec with `require`, which is quicker than `import`. But before Node 24 that goes
  // round Yarn's Plug'n'Play for the codec's own imports, unless an `import` has loaded them first.
  if (process.versions.pnp) await import("@armour/codec");
  const { report } = await import("./failure.js");
  const { run } = await import("./program.js");
  await run(process.argv.slice(2)).catch(report);
}

start();
