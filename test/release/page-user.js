// What a user can do with the offline page, as `npm run pack` leaves it, opened from disk in Chromium.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { afterAll, expect, onTestFinished } from "vitest";
import { root } from "../../scripts/workspace.js";
import { launchChromium } from "./chromium.js";

export const FILE = join(root, "release/armour.html");
/** For `expect.poll`, on a busy machine. */
export const PATIENTLY = { timeout: 30_000 };
const ADDRESS = pathToFileURL(FILE).href;

/** The file itself, or its own memory. */
const isOwn = (url) => url === ADDRESS || url.startsWith("blob:");

const browser = await launchChromium();
const folder = mkdtempSync(join(tmpdir(), "armour-page-"));
afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Opens the page. When the test ends, it must have asked for nothing, and raised no error and no dialog. */
export async function open(options = {}) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const page = await context.newPage();
  const surprises = [];
  context.on("request", (request) => isOwn(request.url()) || surprises.push(request.url()));
  page.on("pageerror", (error) => surprises.push(error.message));
  page.on("console", (message) => surprises.push(message.text()));
  page.on("dialog", (dialog) => surprises.push(dialog.message()));
  onTestFinished(async () => {
    await context.close();
    expect(surprises).toEqual([]);
  });
  await page.goto(ADDRESS);

  const area = page.getByLabel("Message text");
  const button = (name) => page.getByRole("button", { name, exact: typeof name === "string" });
  return {
    page,
    area,
    button,
    surprises,
    cards: page.getByRole("article"),
    summary: (words) => page.getByRole("status").getByText(words, { exact: true }).waitFor(),
    /** Waits for a refusal, and for the end of the search for fields to recover that follows it. */
    async searched() {
      await page
        .getByRole("status")
        .getByText(/refused|recoverable|No message/)
        .waitFor();
      await page.getByText("Looking for fields").first().waitFor({ state: "detached" });
    },
    selection: () => area.evaluate((box) => box.value.slice(box.selectionStart, box.selectionEnd)),
    async paste(text) {
      await page.evaluate((text) => navigator.clipboard.writeText(text), text);
      await area.press("ControlOrMeta+A");
      await area.press("ControlOrMeta+V");
    },
    async drop(bytes, name = "mail.txt") {
      const dataTransfer = await page.evaluateHandle(
        ([base64, name]) => {
          const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
          const transfer = new DataTransfer();
          transfer.items.add(new File([bytes], name));
          return transfer;
        },
        [bytes.toString("base64"), name],
      );
      await page.dispatchEvent("main", "drop", { dataTransfer });
    },
    async choose(caption, name, content) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(caption).click()]);
      writeFileSync(join(folder, name), content);
      await chooser.setFiles(join(folder, name));
      return join(folder, name);
    },
    /** Drops what is at a path, as the desktop does. */
    async dropPath(path) {
      const session = await context.newCDPSession(page);
      const data = { items: [], files: [path], dragOperationsMask: 1 };
      for (const type of ["dragEnter", "dragOver", "drop"]) {
        await session.send("Input.dispatchDragEvent", { type, x: 200, y: 200, data });
      }
    },
    /** Reloads the page, and says no if the browser asks. Gives whether it asked. */
    async asksBeforeLeaving() {
      const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => surprises.pop() === ""));
      const left = page.waitForEvent("load").then(() => false);
      await page.evaluate(() => void setTimeout(() => location.reload()));
      return Promise.race([asked, left]);
    },
    clipboard: () => page.evaluate(() => navigator.clipboard.readText()),
    async copy(control) {
      await control.click();
      await button("Copied").first().waitFor();
      return page.evaluate(() => navigator.clipboard.readText());
    },
    async download(control) {
      const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
      return { name: file.suggestedFilename(), bytes: await buffer(await file.createReadStream()) };
    },
  };
}
