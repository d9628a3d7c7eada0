/// <reference types="node" preserve="true" />
export type { CipherOptions, Dialect, SignatureOptions } from "./arguments.js";
export { decrypt, encrypt } from "./cipher.js";
export { keyFromNumbers } from "./keys/numbers.js";
export { readKey } from "./keys/read-key.js";
export { sign, verify } from "./signature.js";
