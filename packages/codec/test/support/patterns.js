// Shows which patterns the codec assembles as it runs.
import { base64 } from "./carriers.js";
import { randomRoute } from "./channels.js";
import { randomFrom, randomMessage } from "./random.js";

/** The `source` and `flags` of each pattern that is made while `work` runs, and the line of the stack that made it. */
export async function constructedDuring(work) {
  const made = [];
  const original = RegExp;
  const make = (_, args) => {
    const pattern = new original(...args);
    made.push({ source: pattern.source, flags: pattern.flags, caller: new Error().stack.split("\n")[2] });
    return pattern;
  };
  globalThis.RegExp = new Proxy(original, { construct: make, apply: (target, _, args) => make(target, args) });
  try {
    await work();
  } finally {
    globalThis.RegExp = original;
  }
  return made;
}

/** Reads and salvages messages with every kind of damage, whole and cut. */
export function readAllKinds(codec, firstSeed = 0) {
  codec.unarmour(base64(base64(codec.armour({ content: {} }))));
  for (let seed = firstSeed; seed < firstSeed + 400; seed++) {
    const random = randomFrom(seed);
    const route = randomRoute(random, 3);
    const text = route.apply(codec.armour(randomMessage(random, route.headers)));
    for (const input of [text, text.slice(0, -30)]) Array.from(codec.unarmourEach(input));
    if (seed % 4 === 0) codec.salvage(text);
  }
}
