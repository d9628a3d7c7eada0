// Times the library on one workload, in a process of its own. It reads the text that Perl wrote.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [codec, noiseFile, ...rest] = process.argv.slice(2);
const [fields, size, compress, calls, rounds] = rest.map(Number);
const { armour, unarmour } = await import(pathToFileURL(codec));
const noise = new Uint8Array(readFileSync(noiseFile));
const perlText = readFileSync(rest[5], "latin1");

const content = new Map();
for (let index = 0; index < fields; index++) {
  content.set(fields === 1 ? "Cyphertext" : `field${index + 1}`, noise.subarray(index * size, (index + 1) * size));
}
const headers = { Version: "1.99", Scheme: "Crypt::RSA::ES::OAEP" };
const message = { object: "RSA ENCRYPTED MESSAGE", headers, content, compress: compress === 1 };

function timed(call, repeats = calls) {
  return Array.from({ length: rounds }, () => {
    const start = performance.now();
    for (let count = 0; count < repeats; count++) call();
    return (performance.now() - start) / repeats;
  });
}

// Looking at a character makes the engine join the string's pieces, which any user of it would pay for.
const writes = timed(() => assert.ok(armour(message).charCodeAt(99) > 0));
const reads = timed(() => unarmour(perlText));
const quoted = size === 256 ? perlText.replace(/^/gm, "> ") : perlText;
const mends = quoted === perlText ? [] : timed(() => unarmour(quoted), calls / 10);
for (const text of [perlText, quoted, armour(message)]) assert.deepEqual(unarmour(text).content, content);
console.log(JSON.stringify({ writes, reads, mends }));
