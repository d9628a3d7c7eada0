// What each command of `armour rsa` does.
import type { KeyObject } from "node:crypto";
import type { Message, ReadEvent } from "@armour/codec";
import type { CipherOptions, SignatureOptions } from "@armour/crypt-rsa";
import { EachRun } from "../batch/each.js";
import { convertFiles, type FileFlags, writeInto } from "../batch/files.js";
import { Input } from "../input/input.js";
import { destinationOf, type OutputFlags } from "../output/destination.js";
import { keepInput } from "../output/kept-inputs.js";
import { printAndGoOn, withOutput } from "../output/output.js";
import { receiveOne } from "../read/one.js";
import type { Receiver } from "../read/receiver.js";
import { BAD_MESSAGE, BAD_USAGE, Failure } from "../system/failure.js";
import { paint, STDOUT, visible } from "../system/terminal.js";
import type { MessageFlags, ReadFlags } from "../usage/flags.js";
import { keyIn, type PasswordFlags } from "./key.js";
import { blaming, type Layer, LIMITS, loadLayer, readWithin } from "./layer.js";
import { armouredEvents, gathering } from "./messages.js";
import { decryptInRows, encryptInRows } from "./rows.js";

export type Flags<Options> = Omit<Options, "armour"> &
  PasswordFlags &
  FileFlags &
  MessageFlags &
  ReadFlags & { key: string; bare?: boolean };

interface Tools<Options> {
  layer: Layer;
  key: KeyObject;
  options: Options;
}

/** `inputs` are the paths that will be read besides the key and its password. */
async function prepare<Options extends SignatureOptions | CipherOptions>(
  flags: Flags<Options>,
  inputs: string[],
  needed: "private" | "any",
): Promise<Tools<Options>> {
  const layer = await loadLayer();
  checkStdinIsReadOnce([flags.key, flags.passwordFile, ...(inputs.length > 0 ? inputs : ["-"])]);
  keepInput(flags.key);
  const file = new Input(flags.key);
  const key = await keyIn(layer, file, flags);
  if (needed === "private" && key.type !== "private") {
    const hint = "give -k the private one, whose name Crypt::RSA ends with .private";
    throw new Failure(BAD_USAGE, `${file.name}: this is a public key, and the private one is needed`, hint);
  }
  const { scheme, digest, dialect } = flags as SignatureOptions;
  return { layer, key, options: { scheme, digest, dialect, armour: !flags.bare } as Options };
}

function checkStdinIsReadOnce(paths: (string | undefined)[]): void {
  if (paths.filter((path) => path === "-" || path === "/dev/stdin").length < 2) return;
  throw new Failure(BAD_USAGE, "standard input is asked for twice", "name a file for one of them");
}

const endingOf = ({ bare }: { bare?: boolean }): string => (bare ? "" : ".asc");

export async function decrypt(files: string[], flags: Flags<CipherOptions>): Promise<void> {
  const tools = await prepare(flags, files, "private");
  if (flags.bare) {
    return convertFiles(files, flags, "", async (input) => {
      const bytes = await readWithin(input, "the ciphertext", LIMITS.ciphertext, BAD_MESSAGE);
      return blaming(input.name, () => decryptInRows(tools, bytes));
    });
  }
  const decrypting = (input: Input, write: (plain: Uint8Array) => Promise<void> | undefined): Receiver =>
    gathering(input, async (message, where) => write(await blaming(where, () => decryptInRows(tools, message))));
  if (flags.each) {
    return new EachRun<ReadEvent>(files, flags, {
      read: (input) => armouredEvents(input, flags),
      toOutput: (input, output) => decrypting(input, (plain) => output.write(plain)),
      toDirectory: (input, directory, name) =>
        decrypting(input, (plain) => writeInto(directory, flags.force, name, plain)),
    }).run();
  }
  const input = new Input(files[0]);
  return withOutput(destinationOf(flags), (output) => {
    const receiver = decrypting(input, (plain) => output.write(plain));
    return receiveOne(armouredEvents(input, flags), input, flags, receiver, "--each");
  });
}

export async function encrypt(files: string[], flags: Flags<CipherOptions>): Promise<void> {
  const tools = await prepare(flags, files, "any");
  return convertFiles(files, flags, endingOf(flags), async (input) => {
    const plain = await readWithin(input, "its ciphertext", LIMITS.ciphertext);
    return blaming(input.name, () => encryptInRows(tools, plain, input.name));
  });
}

export async function sign(files: string[], flags: Flags<SignatureOptions>): Promise<void> {
  const { layer, key, options } = await prepare(flags, files, "private");
  return convertFiles(files, flags, endingOf(flags), async (input) => {
    const data = await readWithin(input, "the data", LIMITS.data);
    return blaming(flags.key, () => layer.sign(data, key, options));
  });
}

export async function verify(file = "-", flags: Flags<SignatureOptions> & { signature: string }): Promise<void> {
  const { layer, key, options } = await prepare<SignatureOptions>(flags, [flags.signature, file], "any");
  const [signed, input] = [new Input(flags.signature), new Input(file)];
  async function check(signature: Message | Uint8Array, where: string): Promise<void> {
    const data = await readWithin(input, "the data", LIMITS.data);
    if (await blaming(where, () => layer.verify(data, signature, key, options))) {
      return printAndGoOn(`${visible(input.name)}: ${paint("green", "OK", STDOUT)}: the signature matches\n`);
    }
    const others = flags.scheme === "pkcs1v15" ? "key or --digest" : "key";
    const hint = `the data was changed, if only in its line ends, or it was signed with another ${others}`;
    throw new Failure(BAD_MESSAGE, `${input.name}: the signature does not match`, hint);
  }
  if (!flags.bare) return receiveOne(armouredEvents(signed, flags), signed, flags, gathering(signed, check));
  return check(await readWithin(signed, "the signature", LIMITS.ciphertext, BAD_MESSAGE), signed.name);
}

export async function key(file = "-", flags: PasswordFlags & OutputFlags & { public?: boolean }): Promise<void> {
  const layer = await loadLayer();
  checkStdinIsReadOnce([file, flags.passwordFile]);
  // Its public half must not take a private key's place.
  if (flags.public) keepInput(file);
  const read = await keyIn(layer, new Input(file), flags);
  const { createPublicKey } = process.getBuiltinModule("node:crypto");
  const written = flags.public && read.type === "private" ? createPublicKey(read) : read;
  const isPrivate = written.type === "private";
  const pem = written.export({ type: isPrivate ? "pkcs8" : "spki", format: "pem" });
  return withOutput(destinationOf({ ...flags, isPrivate }), async (output) => output.write(pem));
}
