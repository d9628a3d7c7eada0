import { armour, unarmour } from "@armour/codec";
import { describe, expect, test } from "vitest";
import { frameless, KEY, lineOf, MIB, NOTE, quoted, withJunk, withTypo } from "./page-samples.js";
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
  ])("for a changed character points to no line, %s", async (_, carry) => {
    const { paste, summary, cards, button } = await open();
    await paste(carry(withTypo(NOTE, 6)));
    await summary("1 message, refused");
    expect(await cards.innerText()).toContain("The checksum does not match");
    expect(await button(/^Line/).count()).toBe(0);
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

  test.each([
    ["a damaged checksum line", 1, NOTE.replace(lineOf(NOTE, 8), (line) => `=${line.slice(2)}`)],
    ["half a checksum", 0, NOTE.replace(lineOf(NOTE, 8), (line) => line.slice(0, 12))],
    ["a cut", 0, NOTE.slice(0, 200)],
    ["two characters that are not Base64", 0, withJunk(withJunk(NOTE, 5), 6)],
    ["a body that is too long to search", 0, withTypo(armour({ content: { a: Buffer.alloc(8000, KEY) } }), 6)],
  ])("for %s, the offers of a search number %i", async (_, offers, text) => {
    const { paste, summary, button } = await open();
    await paste(text);
    await summary("1 message, refused");
    expect(await button("Look for a typo").count()).toBe(offers);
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
    const { page, paste, button, summary } = await open();
    await paste(withTypo(withTypo(NOTE, 5), 6));
    await Promise.all([page.waitForEvent("worker"), button("Look for a typo").click()]);
    await page.getByText("The search for a typo mended nothing").waitFor();
    await summary("1 message, refused");
    expect(await button(/Download|Copy|Save|Look/).count()).toBe(0);
  });
});

describe("recovering fields", () => {
  test.each([
    ["a bare body", false, frameless],
    ["a bare compressed body", true, frameless],
    ["a message with no END line", false, (text) => text.replace(/-----END.*/, "")],
    ["JSON that was wrapped", false, (text) => JSON.stringify(frameless(text)).replace(/.{39}/g, "$&\n")],
  ])("%s is offered, and gives its fields and a text without the head", async (_, compress, wreck) => {
    const { page, paste, summary, cards, button, download, copy } = await open();
    const { content } = unarmour(NOTE);
    const sent = armour({ object: "NOTE", headers: { Version: 1 }, content, compress });
    await paste(wreck(sent));
    await page.getByText("the label and headers are lost").waitFor();
    expect(await button(/^Download/).count()).toBe(0);
    await button("Recover the fields").click();
    await summary("1 message recovered");
    expect(await cards.last().innerText()).toMatch(/✓ Recovered.*label and headers are lost.*héllo/s);
    expect((await download(button("Download key.bin"))).bytes).toEqual(KEY);
    expect(await copy(button("Copy recovered text"))).toBe(
      sent.replaceAll("NOTE", "SALVAGED").replace("Version: 1\n", ""),
    );
  });

  test("each wreck has its own fields and line, and a message that was read is not among them", async () => {
    const { drop, summary, cards, button, selection } = await open();
    const [good, one, other] = ["good", "first", "another"].map((name) => armour({ content: { [name]: "x" } }));
    await drop(Buffer.from(`${good}\n${one.replace(/-----END.*/, "")}\n${frameless(other)}`, "utf16le"));
    await button("Recover the fields").click();
    await summary("2 messages recovered");
    const recovered = cards.filter({ hasText: "✓ Recovered" });
    expect(await recovered.getByRole("heading", { level: 5 }).allInnerTexts()).toEqual(["first", "another"]);
    await button(/Its checksum stands here/)
      .last()
      .click();
    expect(await selection()).toBe(lineOf(other, 4));
  });

  test("nothing is offered for a changed body, or for a wreck of a message that was read", async () => {
    const { paste, searched, button } = await open();
    const good = armour({ content: { a: "a" } });
    await paste(good + withTypo(NOTE, 6) + good.replace(/-----END.*/, ""));
    await searched();
    expect(await button("Recover the fields").count()).toBe(0);
  });

  test.each([
    ["a search that is cut short", () => `${"MQAx".repeat(100_000)}\n=${"A".repeat(22)}==`, /cut short/],
    [
      "a body that inflates past the limit",
      () => frameless(armour({ content: { a: new Uint8Array(257 * MIB) }, compress: true })),
      /room.*armour salvage/s,
    ],
  ])("%s is not passed off as nothing found", async (_, text, words) => {
    const { page, drop } = await open();
    await drop(Buffer.from(text()));
    expect(await page.getByRole("alert").innerText({ timeout: 300_000 })).toMatch(words);
  });
});
