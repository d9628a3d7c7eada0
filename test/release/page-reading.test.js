import { createHash, randomBytes } from "node:crypto";
import { armour } from "@armour/codec";
import { describe, expect, test } from "vitest";
import { crlf, KEY, lineOf, MIB, NOTE, quoted, withJunk, withTypo } from "../../apps/web/test/samples.js";
import { open } from "./page-user.js";

describe("reading", () => {
  test("the empty page says what it is for and what the checksum is not, and its example is mended", async () => {
    const { page, button, summary, cards } = await open();
    expect(await page.locator("body").innerText()).toMatch(/Crypt::RSA.*32 MiB.*checksum is not authentication/s);
    await button("Try a mangled example").click();
    await summary("1 message, mended");
    expect(await cards.innerText()).toMatch(/SHED KEY.*margin.*The shed has a new lock/s);
    await button("Clear").click();
    await button("Try a mangled example").waitFor();
    expect(await cards.count()).toBe(0);
  });

  test("a pasted message shows its label, headers and fields, and a field downloads exactly", async () => {
    const { paste, summary, cards, button, download } = await open();
    await paste(NOTE);
    await summary("1 message, intact");
    expect(await cards.innerText()).toMatch(
      /^NOTE\s+✓ Intact.*Version: 1.*words\s+6 bytes.*héllo.*key\.bin\s+200 bytes.*00 25 4a 6f 94 b9 de 03/s,
    );
    expect(await download(button("Download key.bin"))).toEqual({ name: "key.bin", bytes: KEY });
  });

  test("choosing a repair selects its line, and the mended text can be copied and saved", async () => {
    const { paste, summary, button, selection, copy, download } = await open();
    await paste(`Hello,\n\n${quoted(NOTE)}`);
    await summary("1 message, mended");
    await button(/Line 3 Removed a margin/).click();
    expect(await selection()).toBe("> -----BEGIN NOTE-----");
    expect(String((await download(button("Save mended text"))).bytes)).toBe(NOTE);
    expect(await copy(button("Copy mended text"))).toBe(NOTE);
  });

  test("the mended text keeps a body and a header that the page would not write itself", async () => {
    const { paste, button, copy } = await open();
    const stored = armour({ headers: { To: "Zoe" }, content: { a: "a".repeat(300) }, compress: true, level: 0 });
    const sent = stored.replace("Zoe", "Zoë");
    await paste(NOTE + quoted(sent));
    expect(await copy(button("Copy mended text"))).toBe(sent);
  });

  test("mended text whose header is not UTF-8 is saved byte for byte, and not offered to the clipboard", async () => {
    const { drop, button, download } = await open();
    const sent = NOTE.replace("Version: 1", "To: Zoë");
    await drop(Buffer.from(quoted(sent), "latin1"));
    expect((await download(button("Save mended text"))).bytes).toEqual(Buffer.from(sent, "latin1"));
    expect(await button("Copy mended text").count()).toBe(0);
  });

  test("a text field can be copied and shown in full", async () => {
    const { page, paste, button, copy } = await open();
    const letter = `\ufeff${"Chère amie,\n".repeat(1000)}Adieu`;
    await paste(armour({ content: { letter } }));
    expect(await copy(button("Copy"))).toBe(letter);
    expect(await page.locator(".field").textContent()).not.toContain("Adieu");
    await button("Show all").click();
    expect(await page.locator(".field pre:focus").textContent()).toBe(letter);
  });

  test("a long header can be copied and shown in full", async () => {
    const { page, paste, button, copy, cards } = await open();
    const value = `${"a long list, ".repeat(500)}the end`;
    await paste(armour({ headers: { From: "Ann", To: value }, content: {} }));
    expect(await copy(button("Copy value"))).toBe(value);
    expect(await cards.innerText()).not.toContain("the end");
    await button("Show all").click();
    expect(await page.locator("pre:focus").textContent()).toBe(`To: ${value}`);
  });

  test.each([
    ["a short text", ""],
    ["a text that is too long to show", "Dear Ann, and so on.\n".repeat(10_000)],
  ])("every card's first line can be selected, and a failed checksum's, in %s", async (_, before) => {
    const { drop, searched, cards, button, selection } = await open();
    const [first, second, third] = ["ONE", "TWO", "THREE"].map((label) => NOTE.replaceAll("NOTE", label));
    await drop(Buffer.from(before + first + before + withTypo(second, 6) + before + quoted(third)));
    await searched();
    const selected = [];
    for (const card of await cards.all()) {
      await card.getByRole("button", { name: /^From line/ }).click();
      selected.push(await selection());
    }
    expect(selected).toEqual([lineOf(first, 1), lineOf(second, 1), lineOf(quoted(third), 1)]);
    await button(/The checksum does not match/).click();
    expect(await selection()).toBe(lineOf(second, 8));
  });

  test("a field that only starts as text is not offered as text", async () => {
    const { paste, summary, button } = await open();
    await paste(armour({ content: { a: Buffer.concat([Buffer.alloc(5000, "a"), KEY]) } }));
    await summary("1 message, intact");
    expect(await button(/Copy|Show all/).count()).toBe(0);
  });

  test("a bad message offers nothing of its content, and does not hide the good one after it", async () => {
    const { page, paste, summary, cards, button, copy } = await open();
    const good = armour({ content: { a: "a" } });
    await paste(`${withTypo(NOTE, 6)}\n${quoted(good)}`);
    await summary("2 messages: 1 refused, 1 mended");
    await button("Look for a typo").waitFor();
    expect(
      await cards
        .first()
        .getByText(/Download|Copy|Save/)
        .count(),
    ).toBe(0);
    expect(await page.locator("#findings").innerHTML()).not.toMatch(/héllo|key\.bin/);
    expect(await copy(button("Copy mended text"))).toBe(good);
  });

  test("a good message that shares its line with a bad one has its own mended text", async () => {
    const { paste, summary, button, copy } = await open();
    await paste(JSON.stringify([withTypo(NOTE, 6), NOTE]));
    await summary("2 messages: 1 refused, 1 mended");
    expect(await copy(button("Copy mended text"))).toBe(NOTE);
  });

  test.each([
    ["URL encoding", encodeURIComponent],
    ["layer of Base64", btoa],
    ["HTML", (text) => `<p>${text.replaceAll("\n", "<br>")}</p>`],
  ])("a wrapped message is mended, and the repair says %j", async (words, wrap) => {
    const { paste, cards, button, copy } = await open();
    await paste(wrap(NOTE));
    expect(await copy(button("Copy mended text"))).toBe(NOTE);
    expect(await cards.innerText()).toContain(words);
  });

  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["CRLF", (text) => Buffer.from(crlf(text))],
    ["CR CR LF", (text) => Buffer.from(text.replaceAll("\n", "\r\r\n"))],
    ["lone CRs", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
    ["a UTF-8 BOM", (text) => Buffer.from(`\ufeff${text}`)],
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
    ["UTF-16 and CRLF", (text) => utf16(`\ufeff${crlf(text)}`)],
    ["big-endian UTF-16 without a BOM", (text) => utf16(text).swap16()],
    ["UTF-16 after 8-bit text", (text) => Buffer.concat([Buffer.from("Chère amie,\n\n"), utf16(crlf(text.slice(13)))])],
  ])("a dropped file with %s is read as bytes, and its error selects the right character", async (_, encode) => {
    const { area, drop, summary, button, selection, download } = await open();
    const text = `Chère amie,\n\n${NOTE}\n${withJunk(NOTE, 6)}`;
    await drop(encode(text));
    await summary(/^2 messages: 1 (intact|mended), 1 refused$/);
    expect(await area.inputValue()).toBe(text);
    await button(/^Line 18 The character/).click();
    expect(await selection()).toBe("!");
    expect((await download(button("Download key.bin"))).bytes).toEqual(KEY);
  });

  test("markup in any part of a message is only text", async () => {
    const { page, paste, summary, cards } = await open();
    const markup = (part) => `<img src=${part} onerror=alert(1)><b>&amp;</b></script>`;
    const [object, name, value, field, content] = ["label", "name", "value", "field", "content"].map(markup);
    const good = armour({ object, headers: [[name, value]], content: [[field, content]] });
    // A field that is given twice puts its name into an error.
    const record = `${field.length}\0${0}\0${field}`.repeat(2);
    const checksum = createHash("md5").update(record).digest("base64");
    const bad = `-----BEGIN ${object}-----\n\n${btoa(record)}\n=${checksum}\n-----END ${object}-----\n`;
    await paste(`${markup("around")}\n${good}${bad}`);
    await summary("2 messages: 1 intact, 1 refused");
    const [shown, refused] = await cards.allInnerTexts();
    for (const part of [object, name, value, field, content]) expect(shown).toContain(part);
    for (const part of [object, field]) expect(refused).toContain(part);
    expect(await page.locator("main :is(img, b, script)").count()).toBe(0);
  });

  test.each([
    ["../../etc/passwd", "_.._etc_passwd"],
    ["C:\\x\n.txt", "C__x_.txt"],
    [".bashrc", "bashrc"],
    ["photo\u202egpj.exe", "photo_gpj.exe"],
    ["nul.txt", "_nul.txt"],
    ["..", "field"],
    ["", "field"],
    [`${"é".repeat(300)}.txt`, `${"é".repeat(56)}.txt`],
  ])("the field %j downloads as %j", async (name, safe) => {
    const { paste, button, cards, download } = await open();
    await paste(armour({ content: [[name, "x"]] }));
    expect((await download(button(/^Download/))).name).toBe(safe);
    // The browser has rules of its own, so the page's are checked apart from them.
    expect(await button(/^Download/).getAttribute("title")).toBe(`Saves as ${safe}`);
    expect(await cards.innerText()).not.toContain("\u202e");
  });

  test("many fields are shown a batch at a time", async () => {
    const { paste, button, summary } = await open();
    await paste(armour({ content: Array.from({ length: 70 }, (_, at) => [`f${at}`, at]) }));
    await summary("1 message, intact");
    expect(await button(/^Download/).count()).toBe(50);
    await button("Show more (20 left)").click();
    expect(await button(/^Download/).count()).toBe(70);
  });
});

describe("copies", () => {
  test.each([
    ["a mail's two parts", [NOTE, `<p>${NOTE.replaceAll("\n", "<br>")}</p>`], "1 message, intact"],
    ["a quote and then the original", [quoted(NOTE), NOTE], "1 message, intact"],
    ["a guessed head and then a certain one", [NOTE.replaceAll("\n", " "), quoted(NOTE)], "1 message, mended"],
  ])("%s are shown once, by the better copy", async (_, parts, verdict) => {
    const { paste, summary, cards } = await open();
    await paste(parts.join("\n"));
    await summary(verdict);
    expect(await cards.innerText()).toMatch(/A copy of this message starts here.*Version: 1/s);
    expect(await cards.innerText()).not.toMatch(/guess/);
  });

  const withPath = (Path) => armour({ headers: { Path }, content: { a: "a" } });
  test.each([
    ["both are guesses", quoted(withPath("C:\\in\\one")), quoted(withPath("C:\\in\\two"))],
    ["one is a guess", withPath("one"), withPath("two").replaceAll("\n", " ")],
  ])("a copy's headers are shown where they differ, and %s", async (_, first, second) => {
    const { page, paste, summary } = await open();
    await paste(`${first}\n\n${second}`);
    await summary(/^1 message/);
    expect(await page.locator("#findings").innerText()).toMatch(
      /Its headers, as guessed\s*Path: \S*two.*Path: \S*one/s,
    );
  });

  test("messages that differ only in label or headers are not copies", async () => {
    const { paste, summary } = await open();
    await paste(NOTE + NOTE.replaceAll("NOTE", "MEMO") + NOTE.replace(": 1", ": 2") + NOTE);
    await summary("3 messages: 3 intact");
  });
});

describe("a head that is a guess", () => {
  test.each([
    ["joined lines", NOTE.replaceAll("\n", " ")],
    ["a misshapen header", NOTE.replace("Version: 1", "Version:1")],
  ])("is admitted for %s, also beside the mended text", async (_, text) => {
    const { page, paste, summary, cards } = await open();
    await paste(text);
    await summary("1 message, mended");
    expect(await cards.innerText()).toMatch(/label and headers are a guess.*Headers, as guessed/s);
    expect(await page.locator(".actions:has-text('Save mended text') + p").innerText()).toContain("guess");
  });

  test("is the label alone, where the END line has another", async () => {
    const { paste, summary, cards } = await open();
    await paste(NOTE.replace("END NOTE", "END MEMO"));
    await summary("1 message, mended");
    expect(await cards.innerText()).toMatch(/The label is a guess.*has the guessed label,.*Headers\n/s);
  });

  test("is not claimed for a head that is certain", async () => {
    const { paste, summary, cards } = await open();
    await paste(quoted(NOTE));
    await summary("1 message, mended");
    expect(await cards.innerText()).not.toMatch(/guess/i);
  });
});

describe("large input", () => {
  test("a chosen file of 16 MiB of content is read, and a line far down it can be selected", async () => {
    const { choose, summary, button, selection, download } = await open();
    const content = randomBytes(16 * MIB);
    const text = armour({ content: { content } }) + withJunk(NOTE, 6);
    await choose("Choose a file", "big.txt", text.replaceAll("\n", "\r\n"));
    await summary("2 messages: 1 mended, 1 refused");
    await button(/is not Base64/).click();
    expect(await selection()).toBe("!");
    expect((await download(button("Download content"))).bytes.equals(content)).toBe(true);
  });

  test("a long paste is read and copied whole but shown in part, and the next paste replaces it", async () => {
    const { page, area, paste, summary, clipboard } = await open();
    const text = armour({ content: { content: randomBytes(MIB) } });
    await paste(text);
    await summary("1 message, intact");
    await page.getByText("only a part is shown").first().waitFor();
    expect((await area.inputValue()).length).toBeLessThan(MIB / 4);
    await page.evaluate(() => navigator.clipboard.writeText(""));
    for (const key of ["x", "ControlOrMeta+A", "ControlOrMeta+C"]) await area.press(key);
    expect((await clipboard()) === text).toBe(true);
    await paste(quoted(NOTE));
    await summary("1 message, mended");
    expect([await area.inputValue(), await area.isEditable()]).toEqual([quoted(NOTE), true]);
  });

  test.each([
    ["file", ({ choose }, text) => choose("Choose a file", "huge.txt", text)],
    ["paste", ({ paste }, text) => paste(text)],
  ])("a %s past 32 MiB is turned away to the command", async (_, give) => {
    const user = await open();
    await give(user, NOTE.padEnd(32 * MIB + 1, "x"));
    await user.summary("Too large");
    expect(await user.page.getByRole("alert").innerText()).toMatch(/32 MiB.*armour decode/s);
  });

  test("so is a small text that inflates past the limit", async () => {
    const { choose, summary, cards } = await open();
    await choose("Choose a file", "zeros.txt", armour({ content: { a: new Uint8Array(257 * MIB) }, compress: true }));
    await summary("1 message, refused");
    expect(await cards.innerText()).toContain("armour decode");
    expect(await cards.innerText()).not.toContain("maxContentBytes");
  });
});
