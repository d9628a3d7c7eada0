// What every command of `armour rsa` but `key` starts from.
import type { KeyObject } from "node:crypto";
import type { CipherOptions, SignatureOptions } from "@armour/crypt-rsa";
import type { BatchFlags } from "../batch/batch.js";
import { Input } from "../input/input.js";
import { keepInput } from "../output/kept-inputs.js";
import { BAD_USAGE, Failure } from "../system/failure.js";
import type { MessageFlags, ReadFlags } from "../usage/flags.js";
import { keyIn } from "./key.js";
import { type Layer, loadLayer } from "./layer.js";
import type { PasswordFlags } from "./password.js";
import { precheck } from "./precheck.js";

export type Flags<Options> = Omit<Options, "armour"> &
  PasswordFlags &
  BatchFlags &
  MessageFlags &
  ReadFlags & { key: string; bare?: boolean; json?: boolean };

export interface Tools<Options = SignatureOptions | CipherOptions> {
  layer: Layer;
  key: KeyObject;
  options: Options;
}

/** `files` are the paths that will be read besides the key and its password. */
export async function toolsFor<Options extends SignatureOptions | CipherOptions>(
  flags: Flags<Options>,
  files: string[],
  needed: "private" | "any",
): Promise<Tools<Options>> {
  const layer = await loadLayer();
  keepInput(flags.key);
  precheck(flags.key, files, flags);
  const file = new Input(flags.key);
  const key = await keyIn(layer, file, flags);
  if (needed === "private" && key.type !== "private") {
    const hint = "give -k the private one, whose name Crypt::RSA ends with .private";
    throw new Failure(BAD_USAGE, `${file.name}: this is a public key, and the private one is needed`, hint);
  }
  const { scheme, digest, dialect } = flags as SignatureOptions;
  return { layer, key, options: { scheme, digest, dialect, armour: !flags.bare } as Options };
}

/** The length of a signature, and of each block of a ciphertext. */
export const blockBytesOf = (key: KeyObject): number => Math.ceil((key.asymmetricKeyDetails?.modulusLength ?? 0) / 8);
