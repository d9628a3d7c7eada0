import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { armour } from "@armour/codec";
import { afterAll, expect, test } from "vitest";
import { frameless, NOTE, quoted } from "../../apps/web/test/samples.js";
import { root } from "../../scripts/workspace.js";
import { open } from "./page-user.js";

const [PRIVATE, PUBLIC, DATA] = ["shop.private", "shop.public", "order.asc"].map((name) => join(root, "samples", name));
const folder = mkdtempSync(join(tmpdir(), "armour-page-rsa-"));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (...words) => String(execFileSync(process.execPath, [join(root, "apps/cli/dist/armour.cjs"), ...words]));
const ORDER = readFileSync(DATA, "utf8");
const SIGNATURE = run("rsa", "sign", "-k", PRIVATE, "--scheme", "pkcs1v15", DATA);
const DECRYPTS = { whose: "recipient’s private key", KEY: PRIVATE, output: "Three hinges." };
const VERIFIES = { whose: "signer’s public key", KEY: PUBLIC, output: "the signature matches" };

test.each([
  ["an intact ciphertext among other messages", NOTE + ORDER + NOTE, DECRYPTS],
  ["a quoted signature", quoted(SIGNATURE), VERIFIES],
  ["a ciphertext whose Scheme was wrapped", ORDER.replace("::OAEP", "::\nOAEP"), DECRYPTS],
  ["a signature under a label that Perl cannot read", SIGNATURE.replaceAll("RSA SIGN", "MY-SIGN"), VERIFIES],
  ["a recovered ciphertext", frameless(ORDER), DECRYPTS, "Recover the fields"],
])("the card of %s names the key, and saves what its command opens", async (_, text, expected, firstStep) => {
  const { page, paste, button, download } = await open();
  await paste(text);
  if (firstStep) await button(firstStep).click();
  const command = page.locator(".command");
  expect(await command.locator("..").innerText()).toContain(expected.whose);
  const { name, bytes } = await download(button(/^Save (ciphertext|signature)/));
  const files = { KEY: expected.KEY, FILE: join(folder, name), DATA };
  writeFileSync(files.FILE, bytes);
  const [, ...words] = (await command.innerText()).split(" ");
  expect(run(...words.map((word) => files[word] ?? word))).toContain(expected.output);
});

test("a letter with a field named Signature is not taken for Crypt::RSA's, and a key file is named", async () => {
  const { page, paste, cards } = await open();
  await paste(armour({ object: "LETTER", content: { body: "Dear Ann,", Signature: "Bob" } }));
  expect(await cards.innerText()).toMatch(/^LETTER(?!.*rsa)/is);
  await paste(readFileSync(PRIVATE, "utf8"));
  await page.getByText("This is a Crypt::RSA private key").waitFor();
});
