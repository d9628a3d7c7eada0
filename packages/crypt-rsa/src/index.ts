/// <reference types="node" preserve="true" />
export type { CipherOptions, Dialect, SignatureOptions } from "./arguments.js";
export { decrypt, decryptAsync, encrypt, encryptAsync } from "./cipher.js";
export { keyFromNumbers } from "./keys/numbers.js";
export { readKey } from "./keys/read-key.js";
export { writeKey } from "./keys/write-key.js";
export { LIMITS } from "./limits.js";
export { sign, verify } from "./signature.js";
