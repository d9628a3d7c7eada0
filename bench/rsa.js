// Decrypting a long ciphertext, against RSA alone. With a Crypt::RSA in PERL5LIB, against that too.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { constants, generateKeyPairSync, privateDecrypt } from "node:crypto";
import { writeFileSync } from "node:fs";
import { decrypt, decryptAsync, encrypt } from "../packages/crypt-rsa/dist/index.js";
import { noise } from "./data.js";
import { goal, here, median, ROUNDS, table, time, times } from "./measure.js";

const BLOCKS = 1000;
const BLOCK_BYTES = 256;
const OAEP_BYTES = 42;

async function timed(call) {
  const start = performance.now();
  await call();
  return performance.now() - start;
}

export async function benchRsa(path) {
  const key = generateKeyPairSync("rsa", { modulusLength: 8 * BLOCK_BYTES }).privateKey;
  const plain = noise(BLOCKS * (BLOCK_BYTES - OAEP_BYTES));
  const text = encrypt(plain, key, { dialect: "bigint" });
  const row = encrypt(plain, key, { armour: false });
  const bare = () => {
    for (let at = 0; at < row.length; at += BLOCK_BYTES) {
      privateDecrypt({ key, padding: constants.RSA_NO_PADDING }, row.subarray(at, at + BLOCK_BYTES));
    }
  };
  const contenders = [
    ["A bare `privateDecrypt` loop", () => timed(bare)],
    [
      "`decrypt`, trying both dialects",
      () => timed(() => assert.equal(Buffer.compare(decrypt(text, key), plain), 0)),
      1.2,
    ],
    [
      "`decryptAsync`, the same with pauses",
      () =>
        timed(async () =>
          assert.equal(Buffer.compare((await decryptAsync(text, key, { onProgress() {} })).plain, plain), 0),
        ),
      1.2,
    ],
    ...perlContenders(path, key, text, plain),
  ].map(([name, measure, most]) => ({ name, measure, most, runs: [] }));
  for (let round = 0; round < ROUNDS; round++) for (const { measure, runs } of contenders) runs.push(await measure());
  const rowOf = ({ name, most, runs }) => {
    const ratio = median(runs) / median(contenders[0].runs);
    return [name, time(median(runs)), times(ratio), most ? goal(`${most}x`, ratio <= most) : ""];
  };
  table(["1,000 blocks under a key of 2,048 bits", "Time", "Against the loop", "Goal"], ...contenders.map(rowOf));
}

/** Only the fork reads this dialect. */
function perlContenders(path, key, text, plain) {
  if (spawnSync("perl", ["-MAlt::Crypt::RSA::BigInt", "-e1"]).status !== 0) return [];
  writeFileSync(path("message"), text);
  writeFileSync(path("plain"), plain);
  const { p, q } = key.export({ format: "jwk" });
  const input = [p, q].map((prime) => BigInt(`0x${Buffer.from(prime, "base64url").toString("hex")}`)).join(" ");
  const run = () => JSON.parse(execFileSync("perl", [here("rsa.pl"), path("message"), path("plain")], { input }));
  return [[`Alt::Crypt::RSA::BigInt, with ${run().library}`, () => run().ms]];
}
