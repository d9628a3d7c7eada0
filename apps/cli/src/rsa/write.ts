// The commands of `armour rsa` that write something for Perl: a ciphertext, a signature or a key.
import type { CipherOptions, SignatureOptions } from "@armour/crypt-rsa";
import { convertFiles } from "../batch/files.js";
import { Input } from "../input/input.js";
import { destinationOf, type OutputFlags } from "../output/destination.js";
import { keepInput } from "../output/kept-inputs.js";
import { withOutput } from "../output/output.js";
import { needs } from "../usage/flags.js";
import { keyIn } from "./key.js";
import { blaming, loadLayer, readWithin, watching } from "./layer.js";
import type { PasswordFlags } from "./password.js";
import { precheck } from "./precheck.js";
import { type Flags, toolsFor } from "./tools.js";

interface KeyFlags extends PasswordFlags, OutputFlags {
  public?: boolean;
  format?: "pem" | "perl";
  identity?: string;
}

const endingOf = ({ bare }: { bare?: boolean }): string => (bare ? "" : ".asc");

export async function encrypt(files: string[], flags: Flags<CipherOptions>): Promise<void> {
  const { layer, key, options } = await toolsFor(flags, files, "any");
  async function convert(input: Input): Promise<string | Uint8Array> {
    const plain = await readWithin(input, "its ciphertext", layer.LIMITS.ciphertext);
    return watching(input.name, (watch) => layer.encryptAsync(plain, key, { ...options, ...watch }));
  }
  return convertFiles(files, flags, { convert, ending: endingOf(flags) });
}

export async function sign(files: string[], flags: Flags<SignatureOptions>): Promise<void> {
  // A signature does not hold its data.
  for (const file of files) keepInput(file);
  const { layer, key, options } = await toolsFor(flags, files, "private");
  async function convert(input: Input): Promise<string | Uint8Array> {
    const data = await readWithin(input, "the data", layer.LIMITS.signedData);
    return blaming(flags.key, () => layer.sign(data, key, options));
  }
  return convertFiles(files, flags, { convert, ending: endingOf(flags) });
}

export async function convertKey(file = "-", flags: KeyFlags): Promise<void> {
  const { format, identity } = flags;
  if (identity !== undefined) needs("--identity", { "--format perl": format === "perl" });
  const layer = await loadLayer();
  // A key holds neither its private half nor its certificate.
  if (flags.public) keepInput(file);
  precheck(file, [], flags);
  const input = new Input(file);
  const read = await keyIn(layer, input, flags);
  if (input.start.includes("CERTIFICATE")) input.keep();
  const { createPublicKey } = process.getBuiltinModule("node:crypto");
  const key = flags.public && read.type === "private" ? createPublicKey(read) : read;
  const isPrivate = key.type === "private";
  const text = await blaming(input.name, () =>
    format === "perl"
      ? layer.writeKey(key, { identity })
      : key.export({ type: isPrivate ? "pkcs8" : "spki", format: "pem" }),
  );
  return withOutput(destinationOf({ ...flags, isPrivate }), async (output) => output.write(text));
}
