import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { armour, unarmour, unarmourEach } from "@armour/codec";
import { describe, expect, onTestFinished, test } from "vitest";
import { KEY, MIB, NOTE } from "../../apps/web/test/samples.js";
import { holdJobs, keepNotices } from "./page-delays.js";
import { FILE, open, PATIENTLY } from "./page-user.js";

async function openWrite(options) {
  const user = await open(options);
  await user.button("Write").click();
  const output = user.page.getByLabel("Armoured text");
  return {
    ...user,
    output,
    label: user.page.getByLabel("Label", { exact: true }),
    written: (message) => expect.poll(() => output.inputValue(), PATIENTLY).toBe(armour(message)),
  };
}

async function copyByKeys({ output }) {
  for (const key of ["ControlOrMeta+A", "ControlOrMeta+C"]) await output.press(key);
}

describe("writing", () => {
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
      ["A", "\x07"],
      ["B", "1"],
      ["B", "2"],
    ]) {
      await button("Add a header").click();
      await page.getByLabel("Header name").last().fill(name);
      await page.getByLabel("Header value").last().fill(value);
    }
    await page.getByLabel("Field name").fill("big");
    await choose("Add files", "big", Buffer.alloc(16 * MIB + 1));
    const expected = [
      /^MY-NOTE: The label .* hyphen/,
      /^A: .*control character/,
      /^B: .*twice/,
      /^big: .*16 MiB.*armour encode/,
    ];
    await expect.poll(errors, PATIENTLY).toEqual(expected.map((words) => expect.stringMatching(words)));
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

  test.each([
    ["name", "-A", "fine"],
    ["value", "A", "\x07"],
  ])("only a header's %s is marked, if that is what is wrong", async (part, name, value) => {
    const { page, button } = await openWrite();
    await button("Add a header").click();
    await page.getByLabel("Header name").fill(name);
    await page.getByLabel("Header value").fill(value);
    const marked = () => page.locator("[aria-invalid=true]").evaluateAll((all) => all.map((each) => each.ariaLabel));
    await expect.poll(marked, PATIENTLY).toEqual([`Header ${part}`]);
    const borderOf = (label) => page.getByLabel(label).evaluate((input) => getComputedStyle(input).borderColor);
    expect(await borderOf("Header name")).not.toBe(await borderOf("Header value"));
  });

  test("on a phone, the word that something is wrong leads to the first row that is", async () => {
    const { page, button, drop, written } = await openWrite({ viewport: { width: 412, height: 700 } });
    for (const name of "aabcdefgg") await drop(KEY, name);
    const lead = button("Correct what is marked");
    for (const [wrong, right] of ["ax", "gy"]) {
      await lead.click();
      const input = page.locator("[aria-invalid=true]:focus");
      const { y, height } = await input.boundingBox();
      expect([await input.inputValue(), y >= 0 && y + height <= 700]).toEqual([wrong, true]);
      await input.fill(right);
      await input.waitFor({ state: "detached" });
    }
    await written({ content: Object.fromEntries([..."axbcdefgy"].map((name) => [name, KEY])) });
    expect(await lead.count()).toBe(0);
  });

  test("a remark waits for a pause in typing, or for the input to be left, and a warning keeps the text", async () => {
    const { page, label, button, written } = await openWrite();
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(600_000);
    const remark = page.locator("#label-row-error");
    const typeAndWait = (keys) =>
      Promise.all([page.waitForEvent("worker").then((worker) => worker.waitForEvent("close")), label.fill(keys)]);
    await typeAndWait("SHED ");
    expect(await remark.textContent()).toBe("");
    await page.clock.runFor(1500);
    expect(await remark.textContent()).toMatch(/space/);
    await typeAndWait("SHED K");
    expect(await remark.textContent()).toBe("");
    await typeAndWait("SHED-");
    await button("Add a header").click({ delay: 100 });
    expect(await remark.textContent()).toMatch(/hyphen/);

    await label.fill("");
    await page.getByLabel("Header name").fill("Owner");
    await page.getByLabel("Header value").fill("Zoë");
    await page.keyboard.press("Tab");
    await page.getByText("7-bit").waitFor();
    await written({ headers: { Owner: "Zoë" }, content: {} });
    expect(await page.locator("[aria-invalid=true]").count()).toBe(0);
  });

  test("headers that together are too long for a reader are written with a warning", async () => {
    const { page, button, download } = await openWrite();
    const value = "x".repeat(MIB / 2);
    for (const name of ["A", "B"]) {
      await button("Add a header").click();
      await page.getByLabel("Header name").last().fill(name);
      await page.getByLabel("Header value").last().fill(value);
      const text = String((await download(button("Save text"))).bytes);
      const isWarned = await page.getByText(/over 1 MiB.*refuse/).isVisible();
      expect([unarmourEach(text).next().value.error?.reason, isWarned]).toEqual(
        name === "A" ? [undefined, false] : ["head-too-long", true],
      );
    }
  });
});

describe("no work is lost", () => {
  test("a double click removes one row, and rows are put back where they were", async () => {
    const { button, drop, written } = await openWrite();
    for (const name of ["a", "b", "c"]) await drop(KEY, name);
    await button("Remove this field").nth(1).dblclick();
    await written({ content: { b: KEY, c: KEY } });
    await button("Remove this field").nth(1).click();
    await drop(KEY, "d");
    for (let step = 0; step < 2; step++) await button("Put the row back").click();
    await written({ content: { a: KEY, b: KEY, c: KEY, d: KEY } });
    expect(await button("Put the row back").count()).toBe(0);
  });

  test("the second click of a double click ticks no box that has come under the pointer", async () => {
    const { page, button } = await openWrite();
    await button("Remove this field").click();
    const { x, y } = await page.getByLabel("Compress").boundingBox();
    await page.mouse.move(x + 5, y + 5);
    for (const action of ["down", "up"]) await page.mouse[action]({ clickCount: 2 });
    expect(await page.getByLabel("Compress").isChecked()).toBe(false);
  });

  test("the undo of a removal stands where the row stood, and has the focus", async () => {
    const { page, button, drop } = await openWrite({ viewport: { width: 412, height: 700 } });
    for (const name of "abcdefgh") await drop(KEY, name);
    const cross = button("Remove this field").nth(1);
    await cross.scrollIntoViewIfNeeded();
    const { y } = await cross.boundingBox();
    await cross.click();
    expect((await page.locator(":focus:text-is('Put the row back')").boundingBox()).y).toBeCloseTo(y, -1);
  });

  test("Ctrl+Z undoes removals and typing, the latest first", async () => {
    const { page, label, button, drop, written } = await openWrite();
    const undo = () => page.keyboard.press("ControlOrMeta+Z");
    for (const name of ["a", "b"]) await drop(KEY, name);
    await label.pressSequentially("NOTE");
    for (let step = 0; step < 2; step++) await button("Remove this field").last().click();
    await drop(KEY, "c");
    await page.getByLabel("Field name").first().pressSequentially("x");
    await undo();
    await written({ object: "NOTE", content: { c: KEY } });
    await undo();
    await written({ object: "NOTE", content: { a: KEY, c: KEY } });
    await page.getByRole("heading", { name: "What goes in" }).click();
    await undo();
    await written({ object: "NOTE", content: { a: KEY, b: KEY, c: KEY } });
    await undo();
    await written({ content: { a: KEY, b: KEY, c: KEY } });
  });

  test("Ctrl+Z in the text to read leaves a removed row alone", async () => {
    const { area, button } = await openWrite();
    await button("Remove this field").click();
    await button("Read").click();
    await area.press("x");
    await area.press("ControlOrMeta+Z");
    await button("Write").click();
    expect([await area.inputValue(), await button("Put the row back").count()]).toEqual(["", 1]);
  });

  test.each([320, 1200])("%i pixels wide, no remark moves a row, and each is whole in its row", async (width) => {
    const { page, label, button, drop, written } = await openWrite({ viewport: { width, height: 700 } });
    const places = () =>
      page.locator("#draft button").evaluateAll((all) => all.map((each) => each.getBoundingClientRect().y + scrollY));
    await button("Add a header").click();
    for (const name of "abc") await drop(KEY, name);
    const before = await places();
    await label.fill("NO-HYPHEN");
    await page.getByLabel("Header name").fill("Owner:");
    const name = page.getByLabel("Field name").nth(2);
    await name.fill("a");
    await name.blur();
    const remarks = page.locator(".entry > p:not(:empty)");
    await expect.poll(() => remarks.count(), PATIENTLY).toBe(3);
    for (const remark of await remarks.all()) {
      await remark.locator("../input").first().focus();
      expect(await remark.evaluate((each) => each.scrollWidth - each.clientWidth)).toBe(0);
      expect(await places()).toEqual(before);
    }
    await label.fill("");
    await name.fill("b");
    await written({ headers: { "Owner:": "" }, content: { a: KEY, b: KEY, c: KEY } });
    expect(await places()).toEqual(before);
  });

  test("the browser asks before a draft is left, from either tab, and not before an empty one", async () => {
    const { page, button, asksBeforeLeaving } = await openWrite();
    await page.getByLabel("Field value").fill("a long letter");
    await button("Read").click();
    expect(await asksBeforeLeaving()).toBe(true);
    await button("Write").click();
    await page.getByLabel("Field value").fill("");
    expect(await asksBeforeLeaving()).toBe(false);
  });

  test("to select all of a long text and copy or drag it takes it whole, and a part is only that part", async () => {
    const { page, output, drop, clipboard } = await openWrite();
    const bytes = randomBytes(100_000);
    await drop(bytes, "noise.bin");
    await page.getByText("only a part is shown").waitFor();
    for (const key of ["ControlOrMeta+A", "ControlOrMeta+C"]) await output.press(key);
    expect((await clipboard()) === armour({ content: { "noise.bin": bytes } })).toBe(true);
    const dragged = await output.evaluate((box) => {
      const dataTransfer = new DataTransfer();
      box.dispatchEvent(new DragEvent("dragstart", { dataTransfer }));
      return dataTransfer.getData("text/plain");
    });
    expect(dragged === (await clipboard())).toBe(true);
    await output.evaluate((box) => box.setSelectionRange(0, 10));
    await output.press("ControlOrMeta+C");
    expect(await clipboard()).toBe("-----BEGIN");
  });

  test.each([
    ["changed", (path) => writeFileSync(path, "other bytes")],
    ["deleted", (path) => rmSync(path)],
  ])("a file is written as it was added, though it is %s later", async (_, spoil) => {
    const { label, choose, written } = await openWrite();
    const path = await choose("Add files", "key.bin", KEY);
    await written({ content: { "key.bin": KEY } });
    spoil(path);
    await label.fill("LATER");
    await written({ object: "LATER", content: { "key.bin": KEY } });
  });

  test("a file that is changed while there is no room for it is not called a folder", async () => {
    const { page, button, choose } = await openWrite();
    await page.getByLabel("Field value").fill("x");
    const path = await choose("Add files", "full.bin", Buffer.alloc(16 * MIB));
    await page.getByText("past 16 MiB").waitFor();
    rmSync(path);
    await button("Remove this field").first().click();
    await page.getByText("changed or moved").waitFor();
  });

  test("a folder is not called a file", async () => {
    const { page, dropPath } = await openWrite();
    await dropPath(tmpdir());
    await page.getByText("If it is a folder").waitFor();
    expect(await page.getByLabel("Field value").last().inputValue()).toBe("Not read");
  });
});

describe("the clipboard", () => {
  test("is written over plain http too, and a refusal has its reason", async () => {
    // A browser trusts localhost as it does https, so the server there stands in for another host, as a proxy.
    const server = createServer((_, response) => response.end(readFileSync(FILE))).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const proxy = { server: `http://127.0.0.1:${server.address().port}` };
    const { page, label, button, area, surprises } = await openWrite({ proxy });
    const address = "http://armour.test/";
    await page.goto(address);
    expect([await page.evaluate(() => isSecureContext), surprises.splice(0)]).toEqual([false, [address]]);
    await button("Write").click();
    await label.fill("PLAIN");
    await button("Copy text").click();
    await button("Copied").waitFor();
    await page.evaluate(() => Object.assign(document, { execCommand: () => false }) && undefined);
    await button("Copied").or(button("Copy text")).click();
    await page.getByText("does not let this page use the clipboard").waitFor();
    await button("Read").click();
    await area.press("ControlOrMeta+V");
    expect(await area.inputValue()).toBe(armour({ object: "PLAIN", content: {} }));
  });

  test.each([
    ["Windows NT 10.0", 2],
    ["X11; Linux", 0],
  ])("on %s, the notes that point to Save number %i", async (system, notes) => {
    const { page, button, summary } = await open({ userAgent: `Mozilla/5.0 (${system})` });
    await button("Try a mangled example").click();
    await summary("1 message, mended");
    expect(await page.getByText("For Perl, use Save").count()).toBe(notes);
  });
});

describe("a click just after an edit", () => {
  /** Both in one turn of the page's loop, so that the worker cannot have answered. */
  const editAndClick = (label, value, caption) => ({
    click: () =>
      label.evaluate(
        (input, [value, caption]) => {
          input.value = value;
          input.dispatchEvent(new Event("input", { bubbles: true }));
          [...document.querySelectorAll("button")].find((each) => each.textContent === caption).click();
        },
        [value, caption],
      ),
  });

  test("on Copy or Save waits for the new text, the first one too", async () => {
    const { label, copy, download } = await openWrite();
    expect(await copy(editAndClick(label, "ONE", "Copy text"))).toBe(armour({ object: "ONE", content: {} }));
    const { bytes } = await download(editAndClick(label, "TWO", "Save text"));
    expect(String(bytes)).toBe(armour({ object: "TWO", content: {} }));
  });

  test("or Ctrl+C, in the box or on the whole page, never gives the old text", async () => {
    const { page, label, output, button, written, clipboard } = await openWrite();
    await label.fill("SECRET");
    await written({ object: "SECRET", content: {} });
    await page.evaluate(holdJobs);
    await label.fill("PUBLIC");
    await page.getByRole("heading", { name: "What goes in" }).click();
    for (const key of ["ControlOrMeta+A", "ControlOrMeta+C"]) await page.keyboard.press(key);
    expect(await clipboard()).toMatch(/^(?!.*SECRET).*What goes in/s);
    await output.click();
    for (const key of ["ControlOrMeta+A", "ControlOrMeta+C"]) await page.keyboard.press(key);
    await page.evaluate(() => window.goOn());
    await button("Copied").waitFor();
    expect(await clipboard()).toBe(armour({ object: "PUBLIC", content: {} }));
  });
});

describe.each([
  ["the button", ({ button }) => button(/^(Copy text|Copied|Not copied)$/).click({ force: true })],
  ["the keyboard", copyByKeys],
])("with an old message in the clipboard, a copy by %s", (_, copy) => {
  async function openWithOld() {
    const user = await openWrite();
    await user.page.evaluate(keepNotices);
    for (const name of ["public", "secret"]) await user.drop(KEY, name);
    await user.written({ content: { public: KEY, secret: KEY } });
    await copyByKeys(user);
    expect([...unarmour(await user.clipboard()).content.keys()]).toEqual(["public", "secret"]);
    return { ...user, isEmptied: () => expect.poll(user.clipboard, PATIENTLY).toBe("") };
  }

  test("empties it while the new text is awaited, and leaves it empty if that never comes", async () => {
    const user = await openWithOld();
    const { page, label, button, clipboard, isEmptied } = user;
    await page.evaluate(holdJobs);
    await button("Remove this field").last().click();
    await copy(user);
    await isEmptied();
    await page.evaluate(() => window.goOn());
    await button("Copied").waitFor();
    expect(await clipboard()).toBe(armour({ content: { public: KEY } }));

    await label.fill("NO-HYPHEN");
    await copy(user);
    await page.evaluate(() => window.goOn());
    await button("Not copied").waitFor();
    expect(await clipboard()).toBe("");
  });

  test("empties it if the draft is already known to be wrong", async () => {
    const user = await openWithOld();
    await user.drop(KEY, "public");
    await user.page.locator("[aria-invalid=true]").waitFor();
    await copy(user);
    await user.isEmptied();
    await user.button("Not copied").waitFor();
  });
});
