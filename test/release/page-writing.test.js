import { randomBytes } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { armour, unarmour, unarmourEach } from "@armour/codec";
import { describe, expect, test } from "vitest";
import { KEY, MIB, NOTE } from "./page-samples.js";
import { open, PATIENTLY } from "./page-user.js";

async function openWrite() {
  const user = await open();
  await user.button("Write").click();
  const output = user.page.getByLabel("Armoured text");
  return {
    ...user,
    output,
    label: user.page.getByLabel("Label", { exact: true }),
    written: (message) => expect.poll(() => output.inputValue(), PATIENTLY).toBe(armour(message)),
  };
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
    ["value", "A", "é"],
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

  test("a folder is not called a file", async () => {
    const { page, dropPath } = await openWrite();
    await dropPath(tmpdir());
    await page.getByText("If it is a folder").waitFor();
    expect(await page.getByLabel("Field value").last().inputValue()).toBe("Not read");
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

  test("that is a mistake copies nothing, and says so", async () => {
    const { page, label, button, clipboard } = await openWrite();
    await page.evaluate(() => navigator.clipboard.writeText("kept"));
    await editAndClick(label, "NO-HYPHEN", "Copy text").click();
    await button("Not copied").waitFor();
    expect(await clipboard()).toBe("kept");
  });
});
