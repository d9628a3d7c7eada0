import { armour } from "@armour/codec";
import { describe, expect, test } from "vitest";
import { crlf, NOTE, quoted } from "../../apps/web/test/samples.js";
import { open } from "./page-user.js";

describe("editing", () => {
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
});

describe("a file that is edited", () => {
  const sent = NOTE.replace("Version: 1", "To: Zoë");
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  test.each([
    ["Latin-1", Buffer.from(`Hi\n${quoted(sent)}`, "latin1"), Buffer.from(sent, "latin1")],
    ["UTF-16", utf16(`Hi\n${sent}`), Buffer.from(sent)],
    ["big-endian UTF-16", utf16(`Hi\n${sent}`).swap16(), Buffer.from(sent)],
  ])("in %s gives the same mended text as before", async (_, file, mended) => {
    const { area, drop, summary, button, download } = await open();
    await drop(file);
    await summary("1 message, mended");
    await area.press("ControlOrMeta+Home");
    await area.pressSequentially("é→\n");
    await button("From line 3").waitFor();
    expect((await download(button("Save mended text"))).bytes).toEqual(mended);
  });

  test("does not pass its encoding on to a text that replaces it", async () => {
    const { drop, paste, summary, button, copy } = await open();
    await drop(Buffer.from(sent, "latin1"));
    await summary("1 message, intact");
    await paste(quoted(sent));
    expect(await copy(button("Copy mended text"))).toBe(sent);
  });

  test("is not edited if it has two encodings, which an edit would lose", async () => {
    const { page, area, drop } = await open();
    await drop(Buffer.concat([Buffer.from("Hi\n"), Buffer.from(sent, "utf16le")]));
    await page.getByText("cannot be edited here").waitFor();
    expect(await area.isEditable()).toBe(false);
  });
});

describe("undo", () => {
  test.each([
    ["typing over it", async ({ area }) => area.press("ControlOrMeta+A").then(() => area.pressSequentially("oops"))],
    ["deleting it", async ({ area }) => area.press("ControlOrMeta+A").then(() => area.press("Delete"))],
    ["a paste with carriage returns", ({ paste }) => paste("one\r\ntwo")],
    ["a paste that is too long to edit", ({ paste }) => paste("Dear Ann,\n".repeat(6000))],
    ["a file", ({ drop }) => drop(Buffer.from("Dear Ann,"))],
    ["Clear", ({ button }) => button("Clear").click()],
  ])("brings a text back with its line ends after %s, and redo takes it away", async (_, lose) => {
    const user = await open();
    const { area, paste, summary, button } = user;
    await paste(crlf(NOTE));
    await summary("1 message, mended");
    await lose(user);
    await button(/carriage returns/).waitFor({ state: "detached" });
    const replacement = await area.inputValue();
    await area.press("ControlOrMeta+Z");
    await button(/carriage returns/).waitFor();
    expect([await area.inputValue(), await area.isEditable()]).toEqual([NOTE, true]);
    await area.press("ControlOrMeta+Shift+Z");
    expect(await area.inputValue()).toBe(replacement);
  });

  test("works on a keyboard that has no Z", async () => {
    const { page, area, drop, summary, button } = await open();
    await drop(Buffer.from(NOTE));
    await summary("1 message, intact");
    await button("Clear").click();
    const session = await page.context().newCDPSession(page);
    const keys = { type: "rawKeyDown", modifiers: 2, key: "я", code: "KeyZ", windowsVirtualKeyCode: 90 };
    await session.send("Input.dispatchKeyEvent", keys);
    expect(await area.inputValue()).toBe(NOTE);
  });

  test("takes back a run of typing at a time, and leaves the caret there", async () => {
    const { page, area } = await open();
    await area.pressSequentially("one three");
    for (let step = 0; step < "three".length; step++) await area.press("ArrowLeft");
    await area.pressSequentially("2 ");
    await area.press("ControlOrMeta+Z");
    await page.keyboard.type("and ");
    expect(await area.inputValue()).toBe("one and three");
    for (let step = 0; step < 3; step++) await area.press("ControlOrMeta+Z");
    expect(await area.inputValue()).toBe("");
  });
});

test("the browser asks before typed text is lost, and not for text that was only pasted", async () => {
  const { area, paste, asksBeforeLeaving } = await open();
  await area.pressSequentially("-----BEGIN");
  expect(await asksBeforeLeaving()).toBe(true);
  await paste(NOTE);
  expect(await asksBeforeLeaving()).toBe(false);
});
