import { armour } from "@armour/codec";
import { describe, expect, test } from "vitest";
import { KEY, lineOf, NOTE, PICTURE, quoted, withJunk, withTypo, zipOf } from "../../apps/web/test/samples.js";
import { open } from "./page-user.js";

describe("a refusal", () => {
  const block = (label) => `-----BEGIN ${label}-----\n\nhQEMAwAAAAAAAAAA\n=abcd\n-----END ${label}-----\n`;
  test.each([
    ["a PGP block", block("PGP MESSAGE"), /PGP block.*Open it with a PGP program/s],
    ["a certificate", block("CERTIFICATE"), /PEM block.*Open it with openssl/s],
    ["prose", "Dear Ann,", /Copy everything from/],
    ["a cut message", NOTE.slice(0, 200), /cut short.*Its end is lost/s],
    [
      "a line that is no header",
      NOTE.replace("Version: 1", "is not Base64").replace(/^=.*/m, "=abcd"),
      /Make each header a line/,
    ],
  ])("of %s has advice that fits, and no offer", async (_, text, words) => {
    const { page, paste, searched, button } = await open();
    await paste(text);
    await searched();
    expect(await page.locator("#findings").innerText()).toMatch(words);
    expect(await button(/Look for|Recover/).count()).toBe(0);
  });

  test.each([
    ["as it is", (text) => text],
    ["under a margin", quoted],
    ["in quoted-printable", (text) => text.replaceAll("=", "=3D")],
    ["in HTML", (text) => text.replaceAll("=", "&#61;")],
  ])("for a changed character selects the checksum, and says what to do with paper, %s", async (_, carry) => {
    const { paste, searched, cards, button, selection } = await open();
    await paste(carry(withTypo(NOTE, 6)));
    await searched();
    expect(await cards.innerText()).toMatch(/paper, type “\?”/);
    await button(/^Line 8 The checksum does not match/).click();
    expect(await selection()).toBe(lineOf(carry(NOTE), 8));
  });

  test("for a lost character selects the line that is too narrow", async () => {
    const { paste, button, selection } = await open();
    const narrow = lineOf(NOTE, 5).slice(1);
    await paste(NOTE.replace(lineOf(NOTE, 5), narrow));
    await button(/^Line 5 The checksum does not match/).click();
    expect(await selection()).toBe(narrow);
  });

  const inJson = (before) => (text) => JSON.stringify([before, text]);
  test.each([
    ["under a margin that is not ASCII", (text) => text.replace(/^/gm, "🔑» ")],
    ["far along a line", inJson("Dear Ann, ".repeat(50))],
    ["in a line that is too long to show", inJson("Dear Ann, ".repeat(20_000))],
  ])("for a character that is not Base64 selects it, %s", async (_, carry) => {
    const { area, drop, button, selection } = await open();
    await drop(Buffer.from(carry(withJunk(NOTE, 6))));
    await button(/is not Base64/).click();
    expect(await selection()).toBe("!");
    const { left, width } = await area.evaluate((box) => {
      const before = box.value.slice(0, box.selectionStart).split("\n").at(-1);
      const copy = Object.assign(document.createElement("span"), { textContent: before });
      Object.assign(copy.style, { font: getComputedStyle(box).font, whiteSpace: "pre" });
      return { left: document.body.appendChild(copy).offsetWidth - box.scrollLeft, width: box.clientWidth };
    });
    expect(left).toBeGreaterThan(0);
    expect(left).toBeLessThan(width);
  });
});

describe("a file that is no plain text", () => {
  test.each([
    ["a zip archive with scraps in sight", () => zipOf([withTypo(NOTE, 6).repeat(2), 0]), /zip archive.*Unpack/s],
    ["a picture", () => PICTURE, /not text/],
  ])("is named, and neither shown nor searched again: %s", async (_, make, words) => {
    const { page, area, drop, summary } = await open();
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      window.jobs = [];
      Worker.prototype.postMessage = function (job) {
        window.jobs.push(job.name);
        postMessage.call(this, job);
      };
    });
    await drop(make());
    await summary("No message");
    expect(await page.locator("#findings > *").allInnerTexts()).toEqual([expect.stringMatching(words)]);
    expect([await area.inputValue(), await page.evaluate(() => window.jobs)]).toEqual(["", ["read"]]);
  });

  test("hex that was pasted is named too, and stays in the box", async () => {
    const { page, area, paste } = await open();
    const hex = Buffer.from(NOTE).toString("hex");
    await paste(hex);
    await page.getByText("the input is hex").waitFor();
    expect(await area.inputValue()).toBe(hex);
  });
});

describe("looking for a typo", () => {
  test.each([
    ["changed", (text) => withTypo(text, 6)],
    ["lost", (text) => text.replace(lineOf(text, 6), (line) => line.slice(0, 20) + line.slice(21))],
    ["changed to one that is not Base64", (text) => withJunk(text, 6)],
  ])("a character that was %s is found under a margin, and then the fields are given", async (_, slip) => {
    const { paste, button, summary, selection, copy, download } = await open();
    const text = quoted(slip(NOTE));
    await paste(text);
    await button("Look for a typo").click();
    await summary("1 message, mended");
    await button(/^Line 6 Corrected a typo/).click();
    expect(await selection()).toBe(lineOf(text, 6));
    expect((await download(button("Download key.bin"))).bytes).toEqual(KEY);
    expect(await copy(button("Copy mended text"))).toBe(NOTE);
  });

  test("each line of a paper copy that had a ? or a look-alike is named", async () => {
    const { paste, button, summary, copy } = await open();
    const lines = NOTE.split("\n");
    lines[3] = `${lines[3].slice(0, 30)}?${lines[3].slice(31)}`;
    lines[5] = lines[5].replace("O", "0");
    await paste(lines.join("\n"));
    await button("Look for a typo").click();
    await summary("1 message, mended");
    const named = await button(/Corrected a typo/)
      .locator("u")
      .allInnerTexts();
    expect(named).toEqual(["Line 4", "Line 6"]);
    expect(await copy(button("Copy mended text"))).toBe(NOTE);
  });

  test("one that is mended in a copy is told, with its line", async () => {
    const { page, paste, button, summary, selection } = await open();
    const copy = quoted(withTypo(NOTE, 6));
    await paste(`${copy}\n${NOTE}`);
    await button("Look for a typo").click();
    await summary("1 message, intact");
    expect(await page.locator("#findings").innerText()).not.toContain("mended nothing");
    await button(/^Line 6 Corrected a typo/).click();
    expect(await selection()).toBe(lineOf(copy, 6));
  });

  test("the page answers during a long search, and Clear ends it", async () => {
    const { page, paste, button, summary, cards } = await open();
    // With two typos in nearly the longest body that is searched, the whole budget is spent.
    await paste(withTypo(withTypo(armour({ content: { a: Buffer.alloc(4000, KEY) } }), 5), 6));
    await button("Look for a typo").click();
    await summary("Looking for a typo…");
    await expect.poll(() => page.workers().length).toBe(1);
    await button("Clear").click();
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);
    expect(await cards.count()).toBe(0);
  });

  test("two typos are sought in a worker but not mended, and nothing can be downloaded", async () => {
    const { page, paste, button, summary, searched } = await open();
    await paste(withTypo(withTypo(NOTE, 5), 6));
    await searched();
    await Promise.all([page.waitForEvent("worker"), button("Look for a typo").click()]);
    await page.getByText("The search for a typo mended nothing").waitFor();
    await summary("1 message, refused");
    await searched();
    expect(await button(/Download|Copy|Save|Look/).count()).toBe(0);
  });
});
