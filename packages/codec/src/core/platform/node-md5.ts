import load from "./node-fallbacks.cjs";
import type { Hash } from "./platform.js";

type Crypto = typeof import("node:crypto");

let crypto: Crypto | undefined;
let refused = false;

/** Undefined where OpenSSL has no MD5, as in FIPS mode. Ours only catches accidents, so it may be had elsewhere. */
function natively<T>(use: (crypto: Crypto) => T): T | undefined {
  if (refused) return undefined;
  try {
    crypto ??= process.getBuiltinModule("node:crypto");
    return use(crypto);
  } catch {
    refused = true;
    return undefined;
  }
}

function toBase64(digest: Uint8Array): string {
  return Buffer.from(digest).toString("base64");
}

export function md5(bytes: Uint8Array): string {
  return natively((crypto) => crypto.hash("md5", bytes, "base64")) ?? toBase64(load.noble().md5(bytes));
}

export function createMd5(): Hash {
  const native = natively((crypto) => crypto.createHash("md5"));
  if (native) {
    return {
      update: (bytes) => void native.update(bytes),
      digest: () => native.digest("base64"),
      digestAfter: (bytes) => native.copy().update(bytes).digest("base64"),
    };
  }
  const hash = load.noble().md5.create();
  return {
    update: (bytes) => void hash.update(bytes),
    digest: () => toBase64(hash.digest()),
    digestAfter: (bytes) => toBase64(hash.clone().update(bytes).digest()),
  };
}
