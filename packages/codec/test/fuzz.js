// npm run fuzz -- [MINUTES [FIRST_SEED]]: tries the properties on new seeds, on both platforms, until time is up.
// Those must hold on every seed. How much is read of deep damage is only printed.
import { mkdirSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { properties } from "./support/properties.js";
import { randomFrom } from "./support/random.js";
import { crowdChangesNoVerdict, isRecalled, safety } from "./support/safety.js";

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

function load(platform) {
  const outfile = path(`node_modules/.fuzz/${platform}.mjs`);
  mkdirSync(path("node_modules/.fuzz"), { recursive: true });
  buildSync({
    entryPoints: [path("src/index.ts")],
    tsconfigRaw: {
      compilerOptions: { baseUrl: path(""), paths: { "#platform": [`src/core/platform/${platform}.ts`] } },
    },
    bundle: true,
    format: "esm",
    outfile,
  });
  return import(pathToFileURL(outfile));
}

const minutes = Number(process.argv[2] ?? 10);
const first = Number(process.argv[3] ?? Date.now() % 1e9);
const codecs = [await load("node"), await load("portable")];
const deadline = Date.now() + minutes * 60_000;
console.log(`Fuzzing for ${minutes} minutes from seed ${first}`);

const crowds = {
  "a crowd changes no verdict": (_, random) => random.oneIn(8) && crowdChangesNoVerdict(codecs[0], random),
};
const all = Object.entries({ ...properties, ...safety, ...crowds });
const DEEPEST = 4;
const recall = Array.from({ length: DEEPEST + 1 }, () => ({ read: 0, tried: 0 }));
let failures = 0;
let seed = first;
do {
  for (const [name, property] of all) {
    try {
      await property(codecs, randomFrom(seed));
    } catch (error) {
      failures++;
      console.log(`\nseed ${seed}: ${name}\n${error.message.slice(0, 400)}`);
      if (error.input) console.log(JSON.stringify(Buffer.from(error.input).toString("latin1").slice(0, 900)));
    }
  }
  const { route, recalled } = isRecalled(codecs[0], randomFrom(seed), DEEPEST);
  recall[route.depth].tried++;
  if (recalled) recall[route.depth].read++;
  seed++;
} while (Date.now() < deadline && failures < 12);

for (const [depth, { read, tried }] of recall.entries()) {
  console.log(`Read under ${depth} wrappers: ${read} of ${tried} (${((100 * read) / tried).toFixed(1)}%)`);
}
console.log(`${(seed - first) * all.length - failures} passed, ${failures} failed`);
process.exitCode = failures > 0 ? 1 : 0;
