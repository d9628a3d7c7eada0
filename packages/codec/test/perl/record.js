// Records vectors.json from the Perl module, so that the tests can hold us to Perl where it is not installed.
import { writeFileSync } from "node:fs";
import { perlWrites, sampleMessages } from "./oracle.js";

const vectors = perlWrites(sampleMessages(1, 60)).filter(({ text }) => text.length < 2000);
const lines = vectors.map((vector) => JSON.stringify(vector));
writeFileSync(new URL("vectors.json", import.meta.url), `[\n${lines.join(",\n")}\n]\n`);
console.log(`Recorded ${vectors.length} vectors`);
