// The offline page, as `npm run pack` leaves it, opened from disk. release/page*.test.js have the details, in Chromium.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { armour } from "@armour/codec";
import axe from "axe-core";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { root } from "../../scripts/workspace.js";
import { holdJobs, keepNotices } from "../release/page-delays.js";
import { firefox, webkit } from "./browsers.js";

const PAGE = pathToFileURL(join(root, "release/armour.html")).href;
const PATIENCE_MS = 60_000;

const KEY = Buffer.from(Array.from({ length: 200 }, (_, at) => (at * 37) % 256));
const NOTE = { object: "NOTE", content: { words: "hello", "key.bin": KEY } };

describe.each([
  ["Firefox", firefox, /mended.*NOTE.*carriage returns/s],
  // Its clipboard hands the page LF for CRLF.
  ["WebKit", webkit, /intact.*NOTE/s],
])("the page in %s", (_, launch, afterPastingCrlf) => {
  let home;
  let browser;
  beforeAll(async () => {
    home = mkdtempSync(join(tmpdir(), "armour-browser-"));
    browser = await launch(home);
  });
  beforeEach(() => browser.open(PAGE));
  afterAll(async () => {
    await browser?.close();
    rmSync(home, { recursive: true, maxRetries: 10 });
  });

  function choose(selector, name, content) {
    writeFileSync(join(home, name), content);
    return browser.choose(selector, join(home, name));
  }

  const comesToMatch = (selector, property, expected) =>
    vi.waitFor(async () => expect(await browser.read(selector, property)).toEqual(expected), PATIENCE_MS);
  const comesToSay = (words) => comesToMatch("#read", "innerText", expect.stringMatching(words));

  test("mends its example", async () => {
    await browser.click("#example");
    await comesToSay(/1 message, mended.*SHED KEY.*The shed has a new lock/s);
  });

  test("reads a compressed message from a quoted file", async () => {
    await choose("#read-picker", "mail.txt", armour({ ...NOTE, compress: true }).replace(/^/gm, "> "));
    await comesToSay(/1 message, mended.*NOTE.*hello.*200 bytes.*00 25 4a 6f 94 b9 de 03/s);
  });

  const SENT = armour({ ...NOTE, headers: { To: "Zoe" } });
  test.each([
    ["a PGP block", "-----BEGIN PGP MESSAGE-----\n\nhQEM\n=abcd\n-----END PGP MESSAGE-----\n", /with a PGP program/],
    ["a mail's two parts", `${SENT}<p>${SENT.replaceAll("\n", "<br>")}</p>`, /1 message, intact.*A copy/s],
    ["a head that is a guess", SENT.replaceAll("\n", " "), /are a guess.*The mended text has the guessed/s],
    ["a Latin-1 header", Buffer.from(SENT.replace("Zoe", "Zoë").replace(/^/gm, "> "), "latin1"), /not UTF-8.*Zoë/s],
  ])("says what it makes of %s", async (_, content, words) => {
    await choose("#read-picker", "mail.txt", content);
    await comesToSay(words);
  });

  test("copies a text field, and reads the line ends that are pasted", async () => {
    await choose("#read-picker", "mail.txt", armour({ content: { inner: armour(NOTE).replaceAll("\n", "\r\n") } }));
    await comesToSay(/1 message, intact/);
    await browser.click(".field button");
    await comesToSay(/Copied/);
    await browser.click("#clear");
    await browser.control("v");
    await comesToSay(afterPastingCrlf);
  });

  test("keeps a Latin-1 file's bytes through an edit, and undoes typing over it all", async () => {
    const text = SENT.replace("Zoe", "Zoë").replace(/^/gm, "> ");
    await choose("#read-picker", "mail.txt", Buffer.from(text.replaceAll("\n", "\r\n"), "latin1"));
    await comesToSay(/1 message, mended/);
    await browser.click(".remark");
    await browser.control("a");
    await browser.press("x");
    await comesToSay(/No message/);
    await browser.control("z");
    await comesToMatch("#read-text", "value", text);
    await browser.run("document.getElementById('read-text').setSelectionRange(0, 0)");
    await browser.press("Enter");
    await comesToSay(/From line 2.*carriage returns.*not UTF-8/s);
  });

  test("selects a character that is not Base64, and finds the typo", async () => {
    await choose("#read-picker", "mail.txt", armour(NOTE).replace(/(?<=\n\n.{20})./, "!"));
    await comesToSay(/1 message, refused/);
    await comesToSay(/Look for a typo/);
    await browser.click(".remark:not(.quiet)");
    const [text, start, end] = await Promise.all(
      ["value", "selectionStart", "selectionEnd"].map((property) => browser.read("#read-text", property)),
    );
    expect(text.slice(start, end)).toBe("!");
    await browser.click("article .primary");
    await comesToSay(/1 message, mended.*Corrected a typo.*hello/s);
  });

  test("recovers the fields of a bare body", async () => {
    await choose("#read-picker", "wreck.txt", armour(NOTE).replace(/-----.*/g, ""));
    await comesToSay(/1 set of fields recoverable.*Recover the fields/s);
    await browser.click("#findings .primary");
    await comesToSay(/1 set of fields recovered.*Fields only.*hello/s);
  });

  test("shows a long text field in full, and axe finds no fault", async () => {
    await choose("#read-picker", "mail.txt", armour({ content: { letter: `${"Dear Ann,\n".repeat(200)}Farewell` } }));
    await comesToSay(/Show all/);
    await browser.click(".field > button");
    await comesToSay(/Farewell/);
    await browser.run(`(() => { ${axe.source} })()`);
    expect(await browser.run("axe.run().then(({ violations }) => violations.map(({ id }) => id))")).toEqual([]);
  });

  async function copyByKeys() {
    await browser.click("#write-text");
    for (const key of "ac") await browser.control(key);
  }
  const WAYS_TO_COPY = [
    ["Copy text", () => browser.click("#write-actions .primary")],
    ["the keyboard", copyByKeys],
  ];

  test.each(WAYS_TO_COPY)("copies a long text whole by %s", async (_, copy) => {
    await browser.click("#show-write");
    await choose("#write-picker", "big.bin", Buffer.alloc(100 * 1024, KEY));
    await comesToMatch("#write", "innerText", expect.stringContaining("only a part is shown"));
    await copy();
    await browser.click("#show-read");
    await browser.click("#clear");
    await browser.control("v");
    await comesToSay(/1 message, intact.*big\.bin.*100 KiB/s);
  });

  /** What Ctrl+V gives. A letter is typed after it, so that even a paste of nothing is known to be over. */
  async function pasted() {
    await browser.run("document.body.prepend(document.createElement('textarea'))");
    await browser.click("textarea");
    await browser.control("v");
    await browser.press("x");
    await comesToMatch("textarea", "value", expect.stringMatching(/x$/));
    return (await browser.read("textarea", "value")).slice(0, -1);
  }

  test.each(WAYS_TO_COPY)("leaves no old message in the clipboard after a copy by %s that waits", async (_, copy) => {
    const labelled = (object) => armour({ object, content: {} });
    const buttonsSay = (words) => comesToMatch("#write-actions", "textContent", `${words}Save text`);
    await browser.click("#show-write");
    await browser.type("#label", "OLD");
    await comesToMatch("#write-text", "value", labelled("OLD"));
    await copyByKeys();
    expect(await pasted()).toBe(labelled("OLD"));
    await browser.run(`(${holdJobs})()`);
    await browser.run(`(${keepNotices})()`);

    await browser.type("#label", "S");
    await copy();
    expect(await pasted()).toBe("");
    await copy();
    await browser.run("goOn()");
    await buttonsSay("Copied");
    expect(await pasted()).toBe(labelled("OLDS"));

    await browser.type("#label", "-");
    await copy();
    await browser.run("goOn()");
    await buttonsSay("Not copied");
    expect(await pasted()).toBe("");

    await browser.click("#label");
    for (const key of "ac") await browser.control(key);
    expect(await pasted()).toBe("OLDS-");
    await copy();
    await expect.poll(pasted, { timeout: PATIENCE_MS }).toBe("");
  });

  test("puts a removed row back for Ctrl+Z, and leaves what was typed before", async () => {
    await browser.click("#show-write");
    await choose("#write-picker", "key.bin", KEY);
    await browser.type("#label", "NOTE");
    await browser.click("#fields .entry:last-child button");
    await comesToMatch("#write-text", "value", armour({ object: "NOTE", content: {} }));
    await browser.control("z");
    await comesToMatch("#write-text", "value", armour({ object: "NOTE", content: { "key.bin": KEY } }));
  });

  test("writes a text field, and a file as it was when it was added", async () => {
    await browser.click("#show-write");
    await browser.type("#label", "NOTE");
    await browser.type('[aria-label="Field value"]', "hello");
    await comesToMatch("#fields .error", "textContent", "Give this field a name.");
    await browser.type('[aria-label="Field name"]', "words");
    await choose("#write-picker", "key.bin", KEY);
    await comesToMatch("#write-text", "value", armour(NOTE));
    writeFileSync(join(home, "key.bin"), KEY.toReversed());
    await browser.type("#label", "S");
    await comesToMatch("#write-text", "value", armour({ ...NOTE, object: "NOTES" }));
  });
});
