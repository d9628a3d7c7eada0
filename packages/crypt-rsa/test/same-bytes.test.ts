// Given the random numbers that Perl drew, we write the very bytes that it wrote. So it reads ours as it reads its own.
import { constants, hash, privateDecrypt, publicDecrypt } from "node:crypto";
import { unarmour } from "@armour/codec";
import { expect, test, vi } from "vitest";
import { encrypt, readKey, sign } from "../src/index.js";
import { mask } from "../src/mask.js";
import { PADDINGS } from "../src/padding.js";
import { keyFiles, recorded } from "./support.js";

const drawn = vi.hoisted(() => []);
vi.mock("node:crypto", async (original) => ({
  ...(await original()),
  randomFillSync: (bytes) => Object.assign(bytes, drawn.splice(0, bytes.length)),
  randomInt: () => drawn.shift(),
}));

const { ciphertexts, signatures } = recorded("written");
const bytesOf = (base64) => Buffer.from(base64, "base64");
const rowOf = ({ text, bare }) => Buffer.from(text ? [...unarmour(text).content.values()][0] : bytesOf(bare));
const raw = (key) => ({ key, padding: constants.RSA_NO_PADDING });

/** Twenty bytes of a block, with the mask taken off that `seed` gives. */
function unmasked(bytes, seed, dialect) {
  mask(bytes, seed, dialect);
  return bytes;
}

function blocksOf(each) {
  const [key, row] = [readKey(keyFiles(each.key).private), rowOf(each)];
  const size = key.asymmetricKeyDetails.modulusLength / 8;
  return Array.from({ length: row.length / size }, (_, at) =>
    privateDecrypt(raw(key), row.subarray(at * size).subarray(0, size)),
  );
}

/** Two kinds of OAEP block are never written here: one that fits both dialects, and one with the label of before 1.15. */
function isNeverWritten(each) {
  const [[first], [second]] = [blocksOf(each), blocksOf(each)];
  const fitsBoth = PADDINGS.oaep.remove(first, "original") > 0 && PADDINGS.oaep.remove(second, "bigint") > 0;
  return each.scheme === "oaep" && (fitsBoth || first.subarray(21, 41).equals(hash("sha1", "Crypt::RSA", "buffer")));
}

test.each(ciphertexts.filter((each) => !isNeverWritten(each)))("Perl's ciphertext %# ($key, $scheme)", (each) => {
  const { scheme, dialect } = each;
  const [key, row] = [readKey(keyFiles(each.key).private), rowOf(each)];
  for (const block of blocksOf(each)) {
    if (scheme === "oaep") drawn.push(...unmasked(block.subarray(1, 21), block.subarray(21), dialect));
    else drawn.push(...block.subarray(2, block.indexOf(0, 2)));
  }
  const written = encrypt(bytesOf(each.plain), key, { scheme, dialect, armour: false });
  expect([Buffer.from(written), drawn.splice(0)]).toEqual([row, []]);
});

test.each(signatures)("Perl's signature %# ($key, $scheme)", (each) => {
  const { scheme, digest, dialect } = each;
  const [key, row] = [readKey(keyFiles(each.key).private), rowOf(each)];
  const block = publicDecrypt(raw(key), row);
  if (scheme === "pss") drawn.push(...unmasked(block.subarray(21, 41), block.subarray(1, 21), dialect));
  const written = sign(bytesOf(each.data), key, { scheme, digest, dialect, armour: false });
  expect([Buffer.from(written), drawn.splice(0)]).toEqual([row, []]);
});
