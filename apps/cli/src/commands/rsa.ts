import type { CipherOptions, SignatureOptions } from "@armour/crypt-rsa";
import { type Command, Option } from "commander";
import { DIALECTS, DIGESTS } from "../rsa/choices.js";
import { decrypt } from "../rsa/decrypt.js";
import type { Flags } from "../rsa/tools.js";
import { verify } from "../rsa/verify.js";
import { convertKey, encrypt, sign } from "../rsa/write.js";
import { addMendFlags, addOutputFlags, directoryOption, needs, onlyFile, wholeNumber } from "../usage/flags.js";
import { addExamples } from "../usage/help.js";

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
  addFiles(addKeyFlag(command), decrypt).addOption(
    new Option("--json", "print a line of JSON for each plaintext, with its dialect").conflicts("directory"),
  );
  addMessageChoice(addRareFlags(command, "oaep"));
  addExamples(command, [
    ["armour rsa decrypt -k key.private order.asc", "the plaintext"],
    ["armour rsa decrypt -k key.private --each -d out *.asc", "an archive"],
    ["armour rsa decrypt -k key.private --json order.asc", "and its dialect"],
    ["armour rsa decrypt -k key.private --bare row.b64", "no armour"],
  ]);
}

function addEncrypt(rsa: Command): void {
  const command = rsa
    .command("encrypt")
    .summary("write a message that Crypt::RSA decrypts")
    .description("Encrypts FILE for the owner of a key.");
  addRareFlags(addFiles(addKeyFlag(command), encrypt), "oaep");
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
  addRareFlags(addFiles(addKeyFlag(command), sign), "pss");
  addExamples(command, [["armour rsa sign -k key.private order.txt -o order.sig", "a signature"]]);
}

function addVerify(rsa: Command): void {
  const command = rsa
    .command("verify")
    .summary("check a signature")
    .description("Exits with 0 if the key signed FILE, and with 1 if it did not.")
    .argument("[FILE]");
  addKeyFlag(command)
    .requiredOption("--signature <FILE>", "the file that holds the signature")
    .option("--json", "print the verdict as JSON, with the dialect");
  addMessageChoice(addRareFlags(command, "pss")).action(verify);
  addExamples(command, [["armour rsa verify -k key.public --signature order.sig order.txt", "exit 0 or 1"]]);
}

function addKey(rsa: Command): void {
  const command = rsa
    .command("key")
    .summary("write a key as PEM, or as a key file for Perl")
    .description("Writes the key in FILE with no password. In PEM, a private key is PKCS #8 and a public one SPKI.")
    .argument("[FILE]")
    .option("--public", "write only the public half")
    .addOption(new Option("--format <NAME>", "by default pem").choices(["pem", "perl"]))
    .option("--identity <TEXT>", "with --format perl, the key's Identity");
  addPasswordFlags(addOutputFlags(command)).action(convertKey);
  addExamples(command, [
    ["armour rsa key key.private -o key.pem", "out of Perl"],
    ["armour rsa key key.private --public", "the half to hand out"],
    ["armour rsa key new.pem --format perl -o new.private", "a new key for Perl"],
  ]);
}

function addKeyFlag(command: Command): Command {
  return command.requiredOption("-k, --key <FILE>", "a key file of Crypt::RSA, or PEM, DER or JWK");
}

/** Most runs need none of these, so they come after the usual ones. */
function addRareFlags(command: Command, usual: "oaep" | "pss"): Command {
  const choice = (flags: string, description: string, choices: readonly string[]): Command =>
    command.addOption(new Option(flags, description).choices(choices));
  command.option(
    "--bare",
    `the ${usual === "pss" ? "signature" : "ciphertext"} is bytes, with no armour; Base64 and hex are read too`,
  );
  addPasswordFlags(command);
  const dialects =
    "Crypt::RSA's own or that of Alt::Crypt::RSA::BigInt; by default original is written and both are read";
  choice("--dialect <NAME>", dialects, DIALECTS);
  choice("--scheme <NAME>", `the padding, by default ${usual}`, [usual, "pkcs1v15"]);
  if (usual === "pss") choice("--digest <NAME>", "for pkcs1v15, by default sha1", DIGESTS);
  return command.hook("preAction", () => {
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
  action: (files: string[], flags: Flags<Options>) => Promise<void>,
): Command {
  return addOutputFlags(command)
    .argument("[FILE...]")
    .option("--each", "read any number of FILEs, and go on after a bad one")
    .addOption(directoryOption("with --each, write a file for each message in DIR"))
    .action((files: string[], flags: Flags<Options>) => {
      if (flags.directory !== undefined) needs("-d", { "--each": flags.each });
      if (!flags.each) onlyFile(command, files);
      return action(files.length > 0 ? files : ["-"], flags);
    });
}

/** For a command that reads armour. */
function addMessageChoice(command: Command): Command {
  const option = new Option("--message <N>", "the message to read, counting from 1");
  return addMendFlags(command.addOption(option.argParser(wholeNumber(1)).conflicts("bare")));
}
