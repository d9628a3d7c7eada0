// What it costs to pass over text that speaks of armour: a short message after each text, against one after prose.
import { readFileSync } from "node:fs";
import { rootCertificates } from "node:tls";
import { armour, unarmour } from "@armour/codec";
import { goal, here, median, table, time, times } from "./measure.js";

const ROUNDS = 31;
const installed = (file) => readFileSync(here(`node_modules/openpgp/${file}`), "latin1");

export function benchMentions() {
  const source = installed("dist/openpgp.js");
  const prose = installed("LICENSE");
  const texts = {
    "prose (the LGPL)": prose,
    "the source of OpenPGP.js": source,
    "the same, minified": installed("dist/openpgp.min.js"),
    "Node's root certificates": `${rootCertificates.join("\n")}\n`,
    "prose with a BEGIN in each paragraph": prose.replaceAll("\n\n", "\n\nNote: see -----BEGIN NOTE----- below.\n"),
  };
  const message = armour({ content: { a: "b" } });
  const contenders = Object.entries(texts).map(([name, text]) => {
    const input = Buffer.from(`${"".padEnd(source.length, text)}\n${message}`, "latin1");
    return { name, input, runs: [] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { input, runs } of contenders) {
      const start = performance.now();
      unarmour(input);
      runs.push(performance.now() - start);
    }
  }
  const rows = contenders.map(({ name, runs }) => {
    const ratio = median(runs) / median(contenders[0].runs);
    return [name, time(median(runs)), times(ratio), name.includes("OpenPGP") ? goal("3x", ratio <= 3) : ""];
  });
  table([`Passing over ${(source.length / 2 ** 20).toFixed(1)} MiB of`, "Time", "Against prose", "Goal"], ...rows);
}
