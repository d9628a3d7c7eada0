import { failure } from "./errors.js";

const MIB = 1024 * 1024;

/** The most bytes that are taken, so that a program which reads them from a stream knows when to stop. */
export const LIMITS: Readonly<Record<"keyFile" | "ciphertext" | "signedData", number>> = Object.freeze({
  // Room for a letter around the longest key, which is some 60 KiB when it is locked.
  keyFile: MIB,
  // That takes minutes to decrypt, and a short compressed message can hold it.
  ciphertext: 64 * MIB,
  // Node hashes less than 2 GiB in one call.
  signedData: 1024 * MIB,
});

export function checkSize(what: string, bytes: number, limit: number): void {
  if (bytes > limit) throw failure("LIMIT_EXCEEDED", `${what} is past the limit of ${limit / MIB} MiB`);
}
