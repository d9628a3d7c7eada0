// The offline page, as `npm run pack` leaves it, opened from disk. release/page.test.js has the details, in Chromium.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { armour } from "@armour/codec";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { root } from "../../scripts/workspace.js";
import { firefox, webkit } from "./browsers.js";

const PAGE = pathToFileURL(join(root, "release/armour.html")).href;
const PATIENCE_MS = 60_000;

const KEY = Buffer.from(Array.from({ length: 200 }, (_, at) => (at * 37) % 256));
const NOTE = { object: "NOTE", content: { words: "hello", "key.bin": KEY } };

describe.each([
  ["Firefox", firefox],
  ["WebKit", webkit],
])("the page in %s", (_, launch) => {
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

  test("writes a text field and a file", async () => {
    await browser.click("#show-write");
    await browser.type("#label", "NOTE");
    await browser.type('[aria-label="Field name"]', "words");
    await browser.type('[aria-label="Field value"]', "hello");
    await choose("#write-picker", "key.bin", KEY);
    await comesToMatch("#write-text", "value", armour(NOTE));
  });
});
