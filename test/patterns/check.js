// npm run test:patterns: has `recheck` look for a text on which any of our patterns takes more than linear time.
import { check } from "recheck";
import { gatherPatterns } from "./gather.js";

/** A pattern that `recheck` flags may stay only if its input has a bound. Each is a file, a part of the pattern, and that. */
const BOUNDED = [
  ["packages/codec/src/mending/explain/containers.ts", "{20,}.{0,3}$", "the first SIGN_LENGTH characters of the input"],
  ["packages/codec/src/mending/find/blocks.ts", "[^A-Za-z0-9]{0,20}$", "the BEFORE_TAIL characters behind the cursor"],
  ["packages/codec/src/mending/find/ownership.ts", "{22,80}", "the last NEAR_END characters of a block"],
];

/** The slowest pattern takes some ten seconds, and a busy machine must not leave it undecided. */
const OPTIONS = { timeout: 120_000 };

/** `recheck` holds a sticky pattern to the end of its text too. Ours are tied only to their start. */
const verdictOn = ({ source, flags }) =>
  flags.includes("y") ? check(`^(?:${source})`, flags.replace("y", ""), OPTIONS) : check(source, flags, OPTIONS);

const failures = [];
for (const slow of [/(?: *\d+ *)+x/y, /: .*\\:/]) {
  if ((await verdictOn(slow)).status !== "vulnerable") failures.push(`recheck no longer flags ${slow}`);
}

const patterns = await gatherPatterns();
const needed = new Set();
// One at a time: `recheck` also goes by the clock, and takes a linear pattern for a slow one when it is short of a core.
for (const pattern of patterns) {
  const { place, source, flags } = pattern;
  const { status, complexity, attack, error } = await verdictOn(pattern);
  if (status === "safe") continue;
  const bound = BOUNDED.find(([file, part]) => file === place && source.includes(part));
  if (bound) needed.add(bound);
  else failures.push(`${place}: /${source}/${flags}\n  ${error?.kind ?? `${complexity.summary} on ${attack.pattern}`}`);
}
for (const [file, part] of BOUNDED.filter((bound) => !needed.has(bound)))
  console.log(`${file}: ${part} was not flagged`);

for (const failure of failures) console.log(failure);
console.log(`${patterns.length - failures.length} passed, ${failures.length} failed`);
process.exit(failures.length > 0 ? 1 : 0);
