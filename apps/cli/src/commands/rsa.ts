import type { CipherOptions, SignatureOptions } from "@armour/crypt-rsa";
import { type Command, Option } from "commander";
import * as actions from "../rsa/actions.js";
import { addMendFlags, addOutputFlags, directoryOption, needs, onlyFile, wholeNumber } from "../usage/flags.js";
import { addExamples } from "../usage/help.js";

const DIGESTS = ["sha1", "md5", "sha224", "sha256", "sha384", "sha512", "ripemd160"];

export function addRsa(program: Command): void {
  const rsa = program
    .command("rsa")
    .summary("decrypt, encrypt, sign and verify as Perl's Crypt::RSA does")
    .description(
      "Opens and writes the messages of Perl's Crypt::RSA, with its key files or with PEM. " +
        "It is for your own archive: never let it decrypt for strangers, who could time it. " +
        "It needs the package @armour/crypt-rsa.",
    );
  addExamples(rsa, [
    ["armour rsa decrypt -k key.private order.asc", "the plaintext"],
    ["armour rsa key key.private -o key.pem", "take a key out of Perl"],
  ]);
  for (const add of [addDecrypt, addEncrypt, addSign, addVerify, addKey]) add(rsa);
}

function addDecrypt(rsa: Command): void {
  const command = rsa
    .command("decrypt")
    .summary("get the plaintext out of a message")
    .description("Finds the message in FILE, mends it, and decrypts it with a private key.");
  addMessageChoice(addFiles(addKeyFlags(command, "oaep"), actions.decrypt));
  addExamples(command, [
    ["armour rsa decrypt -k key.private order.asc", "the plaintext"],
    ["armour rsa decrypt -k key.private --each -d out *.asc", "an archive"],
    ["armour rsa decrypt -k key.private --bare order.bin", "no armour"],
  ]);
}

function addEncrypt(rsa: Command): void {
  const command = rsa
    .command("encrypt")
    .summary("write a message that Crypt::RSA decrypts")
    .description("Encrypts FILE for the owner of a key.");
  addFiles(addKeyFlags(command, "oaep"), actions.encrypt);
  addExamples(command, [
    ["armour rsa encrypt -k key.public order.txt", "for Crypt::RSA"],
    ["armour rsa encrypt -k key.public --dialect bigint order.txt", "for its fork"],
  ]);
}

function addSign(rsa: Command): void {
  const command = rsa
    .command("sign")
    .summary("write a signature that Crypt::RSA verifies")
    .description("Signs FILE with a private key, and writes the signature alone.");
  addFiles(addKeyFlags(command, "pss"), actions.sign);
  addExamples(command, [["armour rsa sign -k key.private order.txt -o order.sig", "a signature"]]);
}

function addVerify(rsa: Command): void {
  const command = rsa
    .command("verify")
    .summary("check a signature")
    .description("Exits with 0 if the key signed FILE, and with 1 if it did not.")
    .argument("[FILE]")
    .requiredOption("--signature <FILE>", "the file that holds the signature");
  addMessageChoice(addKeyFlags(command, "pss")).action(actions.verify);
  addExamples(command, [["armour rsa verify -k key.public --signature order.sig order.txt", "exit 0 or 1"]]);
}

function addKey(rsa: Command): void {
  const command = rsa
    .command("key")
    .summary("write a key file as PEM")
    .description("Writes a private key as PKCS #8, with no password, and a public one as SPKI.")
    .argument("[FILE]")
    .option("--public", "write only the public half");
  addOutputFlags(addPasswordFlags(command)).action(actions.key);
  addExamples(command, [
    ["armour rsa key key.private -o key.pem", "for its owner's eyes only"],
    ["armour rsa key key.private --public", "the half to hand out"],
  ]);
}

function addKeyFlags(command: Command, usual: "oaep" | "pss"): Command {
  const choice = (flags: string, description: string, choices: string[]): Command =>
    command.addOption(new Option(flags, description).choices(choices));
  addPasswordFlags(command.requiredOption("-k, --key <FILE>", "a key file of Crypt::RSA, or PEM"));
  choice("--scheme <NAME>", `the padding, by default ${usual}`, [usual, "pkcs1v15"]);
  if (usual === "pss") choice("--digest <NAME>", "for pkcs1v15, by default sha1", DIGESTS);
  const dialects =
    "Crypt::RSA's own or that of Alt::Crypt::RSA::BigInt; by default original is written and both are read";
  choice("--dialect <NAME>", dialects, ["original", "bigint"]);
  return command
    .option("--bare", `the ${usual === "pss" ? "signature" : "ciphertext"} is bytes, with no armour`)
    .hook("preAction", () => {
      const { scheme, digest = "sha1" } = command.opts<SignatureOptions>();
      if (digest !== "sha1") needs("--digest", { "--scheme pkcs1v15": scheme === "pkcs1v15" });
    });
}

function addPasswordFlags(command: Command): Command {
  const fromFile = new Option("--password-file <FILE>", "a locked key's password is this file's first line");
  return command
    .addOption(fromFile.conflicts("passwordEnv"))
    .option("--password-env <NAME>", "it is in this variable; with neither, it is asked for on the terminal");
}

/** For a command that reads one FILE, or with --each any number. */
function addFiles<Options extends CipherOptions | SignatureOptions>(
  command: Command,
  action: (files: string[], flags: actions.Flags<Options>) => Promise<void>,
): Command {
  command
    .argument("[FILE...]")
    .option("--each", "read any number of FILEs, and go on after a bad one")
    .addOption(directoryOption("with --each, write a file for each message in DIR"));
  return addOutputFlags(command).action((files: string[], flags: actions.Flags<Options>) => {
    if (flags.directory !== undefined) needs("-d", { "--each": flags.each });
    if (!flags.each) onlyFile(command, files);
    return action(files, flags);
  });
}

/** For a command that reads armour. */
function addMessageChoice(command: Command): Command {
  const option = new Option("--message <N>", "the message to read, counting from 1");
  return addMendFlags(command.addOption(option.argParser(wholeNumber(1)).conflicts("bare")));
}
