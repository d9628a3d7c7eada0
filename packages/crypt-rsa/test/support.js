import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { keyFromNumbers } from "../src/index.js";

export const recorded = (name) => JSON.parse(readFileSync(new URL(`perl/${name}.json`, import.meta.url), "utf8"));

/** By the key's size in bits. */
export const PRIMES = recorded("primes");
export const keyOf = (bits) => keyFromNumbers({ p: BigInt(PRIMES[bits].p), q: BigInt(PRIMES[bits].q), e: 65537n });

const { keys } = recorded("written");
export const keyFiles = (name) => keys.find((key) => key.name === name);

/** Bytes that look random, and are the same for the same seed. */
export const seededBytes = (seed, length) =>
  createHash("shake128", { outputLength: length }).update(String(seed)).digest();

export const text = (bytes) => Buffer.from(bytes).toString();

export function numbersOf(key) {
  const { kty: _, ...numbers } = key.export({ format: "jwk" });
  const parse = (value) => BigInt(`0x${Buffer.from(value, "base64url").toString("hex")}`);
  return Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, parse(value)]));
}

/** What `run` throws. */
export function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("it did not throw");
}

/** How programs keep bare bytes. */
export const AS_TEXT = {
  "Base64 in lines": (bytes) => bytes.toString("base64").replace(/.{1,76}/g, "$&\r\n"),
  "Base64 for a URL": (bytes) => bytes.toString("base64url"),
  "hex in capitals, with spaces": (bytes) => bytes.toString("hex").toUpperCase().replace(/../g, " $&"),
  "PostgreSQL's hex": (bytes) => `\\x${bytes.toString("hex")}\n`,
};

const otherTools = JSON.parse(readFileSync(new URL("other-tools.json", import.meta.url), "utf8"));
/** A throwaway key as another tool saved it. */
export const otherToolsFile = (name) => Buffer.from(otherTools.find((file) => file.name === name).base64, "base64");
