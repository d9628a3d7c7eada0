// What no round trip would show: that random bytes are random, and that no plaintext stays behind.
import { constants, privateDecrypt, publicDecrypt } from "node:crypto";
import { Blowfish } from "egoroof-blowfish";
import { afterEach, describe, expect, test, vi } from "vitest";
import { keyFiles, keyOf } from "../test/support.js";
import { decrypt, decryptAsync, encrypt, encryptAsync, readKey, sign } from "./index.js";
import { mask } from "./mask.js";
import { PADDINGS } from "./padding.js";

/** Every buffer that has gone into a hash or the public key, or has come out of a hash or the private key. */
const seen = vi.hoisted(() => []);
vi.mock("node:crypto", async (original) => {
  const crypto = await original();
  const noted = (bytes) => (seen.push(bytes) ? bytes : undefined);
  return {
    ...crypto,
    publicEncrypt: (key, block) => crypto.publicEncrypt(key, noted(block)),
    privateDecrypt: (key, block) => noted(crypto.privateDecrypt(key, block)),
    hash: (name, bytes, form) => noted(crypto.hash(name, noted(bytes), form)),
  };
});
afterEach(() => vi.restoreAllMocks());

const key = keyOf(1023);
const raw = { key, padding: constants.RSA_NO_PADDING };

describe("every byte takes many values, in", () => {
  const unmasked = (bytes, seed) => {
    mask(bytes, seed, "original");
    return bytes;
  };
  const blocksOf = (scheme) => {
    const row = encrypt("x".repeat(64 * (128 - PADDINGS[scheme].overhead)), key, { scheme, armour: false });
    return Array.from({ length: 64 }, (_, at) => privateDecrypt(raw, row.subarray(128 * at, 128 * (at + 1))));
  };
  const signed = () => Array.from({ length: 64 }, () => publicDecrypt(raw, sign("x", key, { armour: false })));

  test.each([
    ["OAEP's seed", () => blocksOf("oaep").map((block) => unmasked(block.subarray(1, 21), block.subarray(21)))],
    ["PKCS1v15's filling", () => blocksOf("pkcs1v15").map((block) => block.subarray(2, 10))],
    ["PSS's salt", () => signed().map((block) => unmasked(block.subarray(21, 41), block.subarray(1, 21)))],
  ])("%s", (_, draw) => {
    const draws = draw();
    // 64 random bytes have 57 values on average, and fewer than 33 less than once in 2^60 times.
    const counts = [...draws[0].keys()].map((at) => new Set(draws.map((bytes) => bytes[at])).size);
    expect(Math.min(...counts)).toBeGreaterThan(32);
  });
});

describe.each(["oaep", "pkcs1v15"])("under %s, no buffer keeps any of the plaintext after", (scheme) => {
  const PLAIN = "Three hinges. ".repeat(30);
  const options = { scheme, armour: false };
  const row = encrypt(PLAIN, key, options);
  const aborting = () => {
    const controller = new AbortController();
    return { ...options, signal: controller.signal, onProgress: () => controller.abort() };
  };

  test.each([
    ["encrypting", () => encrypt(PLAIN, key, options)],
    ["decrypting", () => decrypt(row, key, options)],
    ["a bad last block", () => expect(() => decrypt(row.with(-1, row.at(-1) ^ 1), key, { ...options })).toThrow()],
    ["encrypting is aborted", () => expect(encryptAsync(PLAIN, key, aborting())).rejects.toThrow("aborted")],
    ["decrypting is aborted", () => expect(decryptAsync(row, key, aborting())).rejects.toThrow("aborted")],
  ])("%s", async (_, run) => {
    const spies = ["add", "remove"].map((name) => vi.spyOn(PADDINGS[scheme], name));
    seen.length = 0;
    await run();
    const padded = spies.flatMap(({ mock }) => mock.calls.flat()).filter((argument) => argument instanceof Uint8Array);
    const buffers = [...seen, ...padded.map(({ buffer }) => new Uint8Array(buffer))];
    expect([seen.length > 0, padded.length > 0]).toEqual([true, true]);
    expect(buffers.filter((bytes) => bytes.some((byte) => byte !== 0))).toEqual([]);
  });
});

test("nor does any keep a password, a key file or an unlocked number", () => {
  const spies = [vi.spyOn(TextEncoder.prototype, "encode"), vi.spyOn(Blowfish.prototype, "decode")];
  const { private: file, password } = keyFiles("bigint-locked");
  readKey(file, { password });
  const buffers = spies.map(({ mock }) => mock.results.map(({ value }) => value));
  expect(buffers.map(({ length }) => length)).toEqual([2, 5]);
  expect(buffers.flat().filter((bytes) => bytes.some((byte) => byte !== 0))).toEqual([]);
});
