import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { armour } from "@armour/codec";
import axe from "axe-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { frameless, KEY, NOTE, quoted, withTypo } from "../../apps/web/test/samples.js";
import { root } from "../../scripts/workspace.js";
import { FILE, open, PATIENTLY } from "./page-user.js";

describe("the file", () => {
  test("is at most 175 KiB", () => {
    expect(readFileSync(FILE).length).toBeLessThanOrEqual(175 * 1024);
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

describe("for everyone", () => {
  test("reading and writing work by keyboard alone", async () => {
    const { page, summary, selection } = await open();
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
    const written = () => page.getByLabel("Armoured text").inputValue();
    await expect.poll(written, PATIENTLY).toBe(armour({ object: "x", content: { x: "x" } }));
  });

  test("in forced colours, the chosen tab and a wrong input still stand out", async () => {
    const { page, button } = await open({ forcedColors: "active" });
    const styleOf = (control, name) => control.evaluate((each, name) => getComputedStyle(each)[name], name);
    const [chosen, other] = [button("Read"), button("Write")];
    expect(await styleOf(chosen, "backgroundColor")).not.toBe(await styleOf(other, "backgroundColor"));
    await other.click();
    await page.getByLabel("Field value").fill("nameless");
    await page.getByText("Give this field a name.").waitFor();
    const [wrong, right] = [page.getByLabel("Field name"), page.getByLabel("Field value")];
    expect(await styleOf(wrong, "borderStyle")).not.toBe(await styleOf(right, "borderStyle"));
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
      await page.evaluate(() => Promise.allSettled(document.getAnimations().map(({ finished }) => finished)));
      const spilling = await page
        .locator("html, pre")
        .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).length);
      expect(spilling).toBe(0);
      const targets = page.locator("button, summary, input:not(#compress), label.actions").filter({ visible: true });
      const sides = await targets.evaluateAll((all) => all.flatMap((each) => [each.offsetWidth, each.offsetHeight]));
      expect(Math.min(...sides)).toBeGreaterThanOrEqual(width < 480 ? 44 : 24);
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
    await expect.poll(() => page.getByLabel("Armoured text").inputValue(), PATIENTLY).not.toBe("");
    await expectSound();
    const tile = page.getByLabel("Field value").last();
    expect(await tile.evaluate((input) => input.scrollWidth - input.clientWidth)).toBe(0);
    const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(Number(background.match(/\d+/)[0]) > 127 ? "light" : "dark").toBe(colorScheme);
  });
});
