// The rule for copies stands three times: the codec holds its messages, the command streams them, and the page lists
// them. This one table holds all three.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { armour, unarmour, unarmourEach } from "@armour/codec";
import { decrypt, readKey } from "@armour/crypt-rsa";
import { describe, expect, test } from "vitest";
import { read as readOnPage } from "../../apps/web/src/worker/read.ts";
import { root } from "../../scripts/workspace.js";

const MESSAGE = { object: "NOTE", headers: { Note: "ask Ann: today", Version: "1" }, content: { a: "b" } };
const note = (change) => armour({ ...MESSAGE, ...change });
const CLEAN = note();
const OTHER_HEADERS = note({ headers: { Note: "ask Bob: today" } });
const quoted = (text) => text.replace(/^(?=.*\n)/gm, "> ");
const withCrlf = (text) => text.replaceAll("\n", "\r\n");
/** Its headers become a guess. */
const joined = (text) => `${text.replaceAll("\n", " ")}\n`;
/** Only its label does. */
const withOtherEnd = (text) => text.replace("END NOTE", "END MEMO");

const command = (args, input) =>
  spawnSync(process.execPath, [join(root, "apps/cli/dist/armour.cjs"), ...args], { input, encoding: "utf8" });

/** The messages of a text, and which of them gives its head, if they are copies. */
describe.each([
  ["a message twice", [CLEAN, CLEAN], 0],
  ["a quote above the original", [quoted(CLEAN), CLEAN], 1],
  ["two repairs above one", [withCrlf(quoted(CLEAN)), quoted(CLEAN), withCrlf(CLEAN)], 1],
  ["headers in another order", [CLEAN, note({ headers: Object.entries(MESSAGE.headers).reverse() })], 0],
  ["a guess above more repairs that are certain", [joined(CLEAN), withCrlf(quoted(CLEAN))], 1],
  ["a guessed label between guessed headers", [joined(CLEAN), withOtherEnd(CLEAN), joined(CLEAN)], 1],
  ["two guesses that differ", [joined(CLEAN), joined(OTHER_HEADERS)], 0],
  ["a guess that differs from certain headers", [joined(OTHER_HEADERS), CLEAN], 1],
  ["other fields", [CLEAN, note({ content: { a: "c" } })]],
  ["another label", [CLEAN, joined(note({ object: "MEMO" }))]],
  ["compression", [CLEAN, note({ compress: true })]],
  ["other headers", [CLEAN, OTHER_HEADERS]],
  ["other headers, where only the label is a guess", [CLEAN, withOtherEnd(OTHER_HEADERS)]],
  ["other headers, with a guess between", [CLEAN, joined(CLEAN), OTHER_HEADERS]],
])("%s", (_, parts, trusted) => {
  const text = parts.join("");
  const results = [...unarmourEach(text)];
  const wanted = results[trusted];

  test("in the codec", () => {
    const merged = () => unarmour(text, { mergeCopies: true });
    expect(results).toHaveLength(parts.length);
    if (wanted) expect(merged()).toEqual(wanted.message);
    else expect(merged).toThrow(expect.objectContaining({ code: "MULTIPLE_MESSAGES" }));
  });

  test("in the command", () => {
    // This error names the line of the message that was taken.
    const { stderr } = command(["decode", "--field", "none"], text);
    expect(stderr).toContain(
      wanted ? `<stdin>:${wanted.line}: there is no field` : `there are ${parts.length} messages`,
    );
  });

  test("on the page", async () => {
    const { findings } = await readOnPage({ input: text, mendTypo: false });
    if (wanted) expect(findings).toMatchObject([{ line: wanted.line, headers: wanted.message.headers }]);
    else expect(findings.length).toBeGreaterThan(1);
  });
});

test.each(["Crypt::RSA::\n ES::OAEP", "Crypt::RSA::\n * ES::OAEP"])(
  "a ciphertext with the scheme %j above its clean copy is decrypted",
  (wrapped) => {
    const [key, clean] = [join(root, "samples/shop.private"), readFileSync(join(root, "samples/order.asc"), "utf8")];
    const text = clean.replace("Crypt::RSA::ES::OAEP", wrapped) + clean;
    const plains = [
      Buffer.from(decrypt(text, readKey(readFileSync(key)))).toString(),
      command(["rsa", "decrypt", "-k", key], text).stdout,
    ];
    expect(plains).toEqual(["Three hinges.", "Three hinges."]);
  },
);
