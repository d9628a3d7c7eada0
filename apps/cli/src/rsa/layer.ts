// @armour/crypt-rsa, which the command may be installed without, and its errors in the command's terms.
import { isArmourError } from "@armour/codec";
import type { Input } from "../input/input.js";
import { readWhole } from "../input/whole.js";
import { interruptionSignal } from "../output/temporary.js";
import { BAD_MESSAGE, BAD_USAGE, codeOf, Failure } from "../system/failure.js";
import { Progress } from "../system/progress.js";
import { formatSize } from "../system/terminal.js";

export type Layer = typeof import("@armour/crypt-rsa");

/**
 * It is an optional peer. package.json names it only in `peerDependenciesMeta`, since npm would ask the registry about
 * anything in `peerDependencies`.
 */
export async function loadLayer(): Promise<Layer> {
  const layer = await import("@armour/crypt-rsa").catch((error) => {
    if (!codeOf(error).endsWith("MODULE_NOT_FOUND")) throw error;
    return undefined;
  });
  if (layer && "decryptAsync" in layer) return layer;
  const hint =
    "add the tarball armour-crypt-rsa-VERSION.tgz, from a clone's release/, to the line that installed armour; " +
    "never install it by name, since the registry's @armour is not ours";
  const state = layer ? "older than the command" : "not installed";
  throw new Failure(BAD_USAGE, `armour rsa needs the package @armour/crypt-rsa, which is ${state}`, hint);
}

const WHAT_OPENS_IT = "armour inspect shows what a message holds, and what opens it";

const ADVICE: Record<string, [status: number, hint: string]> = {
  BAD_KEY: [BAD_USAGE, "give a file with one whole RSA key: as Crypt::RSA wrote it, or in PEM, DER or JWK"],
  PASSWORD_NEEDED: [BAD_USAGE, "run this on a terminal, or give --password-file FILE or --password-env NAME"],
  WRONG_PASSWORD: [BAD_USAGE, "check it; one that is not ASCII must be in the encoding that Perl was given"],
  INVALID_INPUT: [BAD_USAGE, "add something to it, such as a line end"],
  LIMIT_EXCEEDED: [BAD_USAGE, "no option raises this limit"],
  DECRYPTION_FAILED: [BAD_MESSAGE, "check that it is whole, and was written for this key and with this --scheme"],
  AMBIGUOUS_DIALECT: [BAD_MESSAGE, "add --dialect original or --dialect bigint"],
  OTHER_SCHEME: [BAD_MESSAGE, `the header never chooses, only --scheme does; ${WHAT_OPENS_IT}`],
  INCONSISTENT_CONTENT: [BAD_MESSAGE, WHAT_OPENS_IT],
};

/** Runs a call to the layer, and blames `where` if that fails. */
export async function blaming<Result>(where: string, call: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await call();
  } catch (error) {
    const advice = isArmourError(error) && ADVICE[error.code];
    throw advice ? new Failure(advice[0], `${where}: ${error.message}`, advice[1]) : error;
  }
}

/** What the layer's functions that pause take beside their options. */
interface Watch {
  signal: AbortSignal | undefined;
  onProgress(done: number, total: number): void;
}

/** The same for long work, which shows its progress and lets signals through. */
export async function watching<Result>(where: string, call: (watch: Watch) => Promise<Result>): Promise<Result> {
  let progress: Progress | undefined;
  let shown = 0;
  const onProgress = (done: number, total: number): void => {
    if (done < total) progress ??= new Progress(total);
    progress?.advance(done - shown);
    shown = done;
  };
  return blaming(where, () => call({ signal: interruptionSignal(), onProgress })).finally(() => progress?.stop());
}

export function pastLimit(status: number, what: string, limit: number): Failure {
  return new Failure(status, `${what} is past the limit of ${formatSize(limit)}`, "no option raises this limit");
}

/** `what` names the input's content in the error. */
export async function readWithin(input: Input, what: string, limit: number, status = BAD_USAGE): Promise<Buffer> {
  const bytes = await readWhole(input, limit);
  if (bytes) return bytes;
  throw pastLimit(status, `${input.name}: ${what}`, limit);
}
