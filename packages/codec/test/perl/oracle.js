import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { randomFrom, randomMessage } from "../support/random.js";

export const hasPerl = spawnSync("perl", ["-MConvert::ASCII::Armour", "-MJSON::PP", "-e1"]).status === 0;

function ask(requests) {
  const script = fileURLToPath(new URL("oracle.pl", import.meta.url));
  // A fixed hash order makes a new recording the same as the last.
  const env = { ...process.env, PERL_HASH_SEED: "1", PERL_PERTURB_KEYS: "0" };
  return JSON.parse(execFileSync("perl", [script], { input: JSON.stringify(requests), env, maxBuffer: 2 ** 30 }));
}

const toHex = (value) => Buffer.from(value).toString("hex");

/** Perl's text for each message, with the headers and fields in the order that Perl chose. */
export const perlWrites = (messages) =>
  ask(
    messages.map(({ object, compress, headers, content }) => ({
      object,
      compress,
      headers: [...headers],
      content: [...content].map((field) => field.map(toHex)),
    })),
  );

/** What Perl makes of each text, which is a binary string. */
export const perlReads = (texts) => ask(texts).map((answer) => (answer.error ? answer : toMessage(answer)));

export function toMessage({ headers, content, text: _, ...rest }) {
  const field = ([name, value]) => [Buffer.from(name, "hex").toString(), new Uint8Array(Buffer.from(value, "hex"))];
  return { ...rest, headers: new Map(headers), content: new Map(content.map(field)) };
}

/** Every body length from none to past two lines, which covers each padding, and then `count` random messages. */
export function sampleMessages(seed, count) {
  const random = randomFrom(seed);
  const sized = (content, compress = false) => ({ object: "SIZED", compress, headers: new Map(), content });
  return [
    sized(new Map()),
    sized(new Map(), true),
    ...Array.from({ length: 120 }, (_, size) => sized(new Map([["", random.bytes(size)]]))),
    // These fill the lengths that are skipped where a length gains a digit.
    ...[9, 99].map((size) => sized(new Map([["a", random.bytes(size)]]))),
    sized(new Map(["größe", "a\0b", "__proto__", "😀", "7"].map((name) => [name, random.bytes(3)]))),
    ...Array.from({ length: count }, () => randomMessage(random)),
  ];
}
