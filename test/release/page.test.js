import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { armour, unarmour } from "@armour/codec";
import axe from "axe-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { root } from "../../scripts/workspace.js";
import { crlf, frameless, KEY, MIB, NOTE, quoted, withJunk, withTypo } from "./page-samples.js";
import { FILE, open } from "./page-user.js";

describe("the file", () => {
  test("is at most 150 KiB", () => {
    expect(readFileSync(FILE).length).toBeLessThanOrEqual(150 * 1024);
  });

  test("shows the licence of all that it holds", async () => {
    const { page } = await open();
    await page.getByText("Licences").click();
    const shown = await page.locator("details").innerText();
    for (const folder of [".", "packages/codec/node_modules/fflate", "packages/codec/node_modules/@noble/hashes"]) {
      expect(shown).toContain(readFileSync(join(root, folder, "LICENSE"), "utf8").trim());
    }
  });

  test("has a policy under which neither the page nor a worker can make a request", async () => {
    const asked = [];
    const server = createServer((request, response) => response.end(String(asked.push(request.url))));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close());
    const url = `http://127.0.0.1:${server.address().port}`;
    const { page, surprises } = await open();
    const outcomes = await page.evaluate((url) => {
      const attempt = `fetch("${url}/worker", { mode: "no-cors" }).then(() => "sent", () => "blocked").then(postMessage)`;
      const worker = new Worker(URL.createObjectURL(new Blob([attempt])));
      const load = (tag) =>
        new Promise((resolve) => {
          const element = Object.assign(document.createElement(tag), { src: `${url}/${tag}` });
          element.onload = () => resolve("sent");
          element.onerror = () => resolve("blocked");
          document.body.append(element);
        });
      return Promise.all([
        fetch(`${url}/page`, { mode: "no-cors" }).then(
          () => "sent",
          () => "blocked",
        ),
        new Promise((resolve) => worker.addEventListener("message", ({ data }) => resolve(data))),
        load("img"),
        load("script"),
      ]);
    }, url);
    expect({ outcomes, asked }).toEqual({ outcomes: Array(4).fill("blocked"), asked: [] });
    expect(surprises.splice(0).join()).toContain("Content Security Policy");
  });

  test("stores nothing, and is empty when the browser goes back to it", async () => {
    const { page, area, paste, summary } = await open();
    await paste(NOTE);
    await summary("1 message, intact");
    const stored = await page.evaluate(async () => [
      ...Object.keys(localStorage),
      ...Object.keys(sessionStorage),
      ...(await indexedDB.databases()),
      ...document.cookie,
      ...location.hash,
    ]);
    expect(stored).toEqual([]);
    await page.goto("about:blank");
    await page.goBack();
    expect(await area.inputValue()).toBe("");
  });
});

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

  test("the verdict follows the text as it is edited", async () => {
    const { area, paste, summary } = await open();
    await paste(NOTE);
    await summary("1 message, intact");
    for (let step = 0; step < 3; step++) await area.press("ArrowUp");
    await area.pressSequentially("AAAA");
    await summary("1 message, refused");
    for (let step = 0; step < 4; step++) await area.press("Backspace");
    await summary("1 message, intact");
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

  test.each(["\r\n", "\r", "\r\r\n"])("a paste keeps its line ends %j until it is replaced", async (lineEnd) => {
    const { area, paste, summary, button, copy } = await open();
    await paste(NOTE.replaceAll("\n", lineEnd));
    await summary("1 message, mended");
    expect(await area.inputValue()).toBe(NOTE);
    for (let step = 0; step < 3; step++) await area.press("ArrowUp");
    await area.pressSequentially("AAAA");
    await summary("1 message, refused");
    for (let step = 0; step < 4; step++) await area.press("Backspace");
    await summary("1 message, mended");
    await button(/Line 1 Changed carriage returns/).waitFor();
    expect(await copy(button("Copy mended text"))).toBe(NOTE);
    await paste(NOTE);
    await summary("1 message, intact");
  });

  test("a paste into a text goes where the caret is, and leaves the other line ends alone", async () => {
    const { page, area, paste, summary } = await open();
    const [first, second] = ["A", "B"].map((object) => armour({ object, content: {} }));
    await paste(`${crlf(first)}\n${NOTE}`);
    await area.evaluate((box, at) => box.setSelectionRange(at, at), first.length);
    await page.evaluate((text) => navigator.clipboard.writeText(text), crlf(second));
    await area.press("ControlOrMeta+V");
    await area.pressSequentially("here");
    await summary("3 messages: 2 mended, 1 intact");
    expect(await area.inputValue()).toBe(`${first}${second}here\n${NOTE}`);
  });

  test.each([
    ["a mail's two parts", [NOTE, `<p>${NOTE.replaceAll("\n", "<br>")}</p>`], "1 message, intact"],
    ["a quote and then the original", [quoted(NOTE), NOTE], "1 message, intact"],
    [
      "a guessed head and then a certain one",
      [NOTE.replaceAll("\n", " ").replace(": 1", ": 2"), quoted(NOTE)],
      "1 message, mended",
    ],
  ])("%s are shown once, by the better copy", async (_, parts, verdict) => {
    const { paste, summary, cards } = await open();
    await paste(parts.join("\n"));
    await summary(verdict);
    expect(await cards.innerText()).toMatch(/A copy of this message starts here.*Version: 1/s);
  });

  test("messages that differ only in label or headers are not copies", async () => {
    const { paste, summary } = await open();
    await paste(NOTE + NOTE.replaceAll("NOTE", "MEMO") + NOTE.replace(": 1", ": 2") + NOTE);
    await summary("3 messages: 3 intact");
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
    expect(await cards.first().getByRole("button").allInnerTexts()).toEqual(["Look for a typo"]);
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

  test("a long paste is read whole but shown in part, and the next paste replaces it", async () => {
    const { page, area, paste, summary } = await open();
    await paste(armour({ content: { content: randomBytes(MIB) } }));
    await summary("1 message, intact");
    await page.getByText("only a part is shown").first().waitFor();
    expect((await area.inputValue()).length).toBeLessThan(MIB / 4);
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

describe("writing", () => {
  async function openWrite(options) {
    const user = await open(options);
    await user.button("Write").click();
    return user;
  }

  test("what is written is the codec's text, and the page reads it back", async () => {
    const { page, button, choose, copy, download, paste, summary } = await openWrite();
    await page.getByLabel("Label", { exact: true }).fill("NOTE");
    await button("Add a header").click();
    await page.getByLabel("Header name").fill("Version");
    await page.getByLabel("Header value").fill("1");
    await page.getByLabel("Field name").fill("words");
    await page.getByLabel("Field value").fill("héllo");
    await choose("Add files", "key.bin", KEY);
    expect(await download(button("Save text"))).toEqual({ name: "message.txt", bytes: Buffer.from(NOTE) });
    expect(await page.getByLabel("Armoured text").inputValue()).toBe(NOTE);

    await page.getByLabel("Compress").check();
    const compressed = await copy(button("Copy text"));
    expect({ ...unarmour(compressed) }).toEqual({ ...unarmour(NOTE), compress: true });
    await button("Read").click();
    await paste(compressed);
    await summary("1 message, intact");
    expect((await download(button("Download key.bin"))).bytes).toEqual(KEY);
  });

  test("a dropped file becomes a field, and a long text is saved whole", async () => {
    const { button, drop, download } = await openWrite();
    const bytes = randomBytes(200_000);
    await drop(bytes, "noise.bin");
    expect(String((await download(button("Save text"))).bytes)).toBe(armour({ content: { "noise.bin": bytes } }));
  });

  test.each(["", " "])("a field with the blank name %j is not written", async (name) => {
    const { page } = await openWrite();
    await page.getByLabel("Field name").fill(name);
    await page.getByLabel("Field value").fill("hello");
    await page.getByText("Give this field a name.").waitFor();
    expect(await page.getByLabel("Armoured text").inputValue()).toBe("");
  });

  test("each error stands beside its cause, until that is mended", async () => {
    const { page, button, choose, download } = await openWrite();
    const errors = () =>
      page.locator(".entry:has(.error:not(:empty)) > :first-child").evaluateAll((controls) =>
        controls.map((control) => {
          const beside = control.parentElement.querySelector(`#${control.getAttribute("aria-describedby")}`);
          return `${control.value}: ${beside.textContent}`;
        }),
      );
    await page.getByLabel("Label", { exact: true }).fill("MY-NOTE");
    for (const [name, value] of [
      ["A", "é"],
      ["B", "1"],
      ["B", "2"],
    ]) {
      await button("Add a header").click();
      await page.getByLabel("Header name").last().fill(name);
      await page.getByLabel("Header value").last().fill(value);
    }
    await page.getByLabel("Field name").fill("big");
    await choose("Add files", "big", Buffer.alloc(16 * MIB + 1));
    const expected = [/^MY-NOTE: The label .* hyphen/, /^A: .*ASCII/, /^B: .*twice/, /^big: .*16 MiB.*armour encode/];
    await expect.poll(errors, { timeout: 30_000 }).toEqual(expected.map((words) => expect.stringMatching(words)));
    expect([await page.getByLabel("Armoured text").inputValue(), await button("Copy text").isEnabled()]).toEqual([
      "",
      false,
    ]);

    await page.getByLabel("Label", { exact: true }).fill("");
    await page.getByLabel("Header value").first().fill("e");
    await button("Remove this header").last().click();
    await button("Remove this field").last().click();
    const { bytes } = await download(button("Save text"));
    expect(String(bytes)).toBe(armour({ headers: { A: "e", B: 1 }, content: { big: "" } }));
    expect(await errors()).toEqual([]);
  });
});

describe("for everyone", () => {
  test("reading and writing work by keyboard alone", async () => {
    const { page, summary, selection, button } = await open();
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press("Tab", "Enter");
    await summary("1 message, mended");
    await press("Tab", "Enter");
    expect(await selection()).toContain("BEGIN SHED KEY");
    await press("Shift+Tab", "Shift+Tab", "Shift+Tab", "Enter");
    for (const keys of [["Tab"], ["Tab", "Tab"], ["Tab"]]) {
      await press(...keys);
      await page.keyboard.type("x");
    }
    await button("Copy text").click({ trial: true });
    expect(await page.getByLabel("Armoured text").inputValue()).toBe(armour({ object: "x", content: { x: "x" } }));
  });

  test.each([
    [320, "light"],
    [320, "dark"],
    [1200, "light"],
  ])("%i pixels wide and %s, nothing spills or is squeezed, and axe finds no fault", async (width, colorScheme) => {
    const { page, paste, summary, searched, button, drop } = await open({
      colorScheme,
      viewport: { width, height: 640 },
    });
    await page.evaluate(axe.source);
    const expectSound = async () => {
      const spilling = await page
        .locator("html, pre")
        .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).length);
      expect(spilling).toBe(0);
      const { violations } = await page.evaluate(() => window.axe.run());
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    };
    await expectSound();

    const long = "W".repeat(200);
    const content = { [long]: `${long}\n`.repeat(50), "minutes-of-the-meeting.bin": KEY };
    await paste(withTypo(NOTE, 6) + quoted(armour({ object: long, headers: { [long]: long }, content })));
    await searched();
    await summary("2 messages: 1 refused, 1 mended");
    await expectSound();
    const name = await page.getByRole("heading", { name: "minutes" }).boundingBox();
    expect(name.height).toBeLessThan((await button(/^Download minutes/).boundingBox()).height);
    await button("Show all").click();
    await expectSound();

    await paste(NOTE.replaceAll("\n", " ") + frameless(armour({ content })));
    await button("Recover the fields").waitFor();
    await expectSound();
    await button("Recover the fields").click();
    await expectSound();

    await button("Write").click();
    await button("Add a header").click();
    await drop(KEY, long);
    await button("Copy text").click({ trial: true });
    await expectSound();
    const tile = page.getByLabel("Field value").last();
    expect(await tile.evaluate((input) => input.scrollWidth - input.clientWidth)).toBe(0);
    const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(Number(background.match(/\d+/)[0]) > 127 ? "light" : "dark").toBe(colorScheme);
  });
});
