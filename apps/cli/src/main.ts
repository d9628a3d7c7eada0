#!/usr/bin/env node
// This file is built apart from the rest, which esbuild would otherwise wrap in functions that Node parses twice.
const start = (): void => require("./start.cjs");

// The command loads the codec with `require`, which is quicker than `import`. But that goes round Yarn's Plug'n'Play
// for the codec's own imports, unless an `import` has loaded them first.
if (process.versions.pnp) import("@armour/codec").then(start);
else start();
