// Keys and messages that Perl wrote, in the folder of each test that asks for `rsa`.
import { readFileSync } from "node:fs";
import { encrypt, readKey } from "@armour/crypt-rsa";
import { test as base } from "./command.js";

const written = new URL("../node_modules/@armour/crypt-rsa/test/perl/written.json", import.meta.url);
export const { keys, ciphertexts, signatures } = JSON.parse(readFileSync(written, "utf8"));
export const filesOf = (name) => keys.find((key) => key.name === name);
export const SHOP = filesOf("original-1024");
export const LOCKED = filesOf("bigint-locked");
export const KEY = readKey(SHOP.private);
export const ORDER = ciphertexts.find(({ key }) => key === SHOP.name).text;
export const PLAIN = "Three hinges.";
export const FOR_LOCKED = encrypt(PLAIN, readKey(LOCKED.public));

export const test = base.extend({
  rsa: async ({ box }, use) => {
    const files = { "k.private": SHOP.private, "k.public": SHOP.public, locked: LOCKED.private, "order.asc": ORDER };
    for (const [name, text] of Object.entries(files)) box.write(name, text);
    await use((line, input) => box.run(["rsa", ...line.split(" ")], input));
  },
});
