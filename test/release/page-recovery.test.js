import { armour, unarmour } from "@armour/codec";
import { describe, expect, test } from "vitest";
import { frameless, KEY, lineOf, MIB, NOTE, withTypo } from "../../apps/web/test/samples.js";
import { open } from "./page-user.js";

describe("recovering fields", () => {
  test.each([
    ["a bare body", false, frameless],
    ["a bare compressed body", true, frameless],
    ["a message with no END line", false, (text) => text.replace(/-----END.*/, "")],
    ["a body with its newest line first", false, (text) => text.split("\n").reverse().join("\n")],
    ["JSON that was wrapped", false, (text) => JSON.stringify(frameless(text)).replace(/.{39}/g, "$&\n")],
  ])("%s is offered, and gives its fields and a text without the head", async (_, compress, wreck) => {
    const { paste, summary, cards, button, download, copy } = await open();
    const { content } = unarmour(NOTE);
    const sent = armour({ object: "NOTE", headers: { Version: 1 }, content, compress });
    await paste(wreck(sent));
    await summary("1 message, recoverable");
    expect(await button(/^Download/).count()).toBe(0);
    await button("Recover the fields").click();
    await summary("1 message, recovered");
    expect(await cards.innerText()).toMatch(/✓ Recovered.*proves only the fields.*héllo/s);
    expect((await download(button("Download key.bin"))).bytes).toEqual(KEY);
    expect(await copy(button("Copy recovered text"))).toBe(
      sent.replaceAll("NOTE", "SALVAGED").replace("Version: 1\n", ""),
    );
  });

  test("each wreck has its own fields and line, and a message that was read is not among them", async () => {
    const { drop, summary, cards, button, selection } = await open();
    const [good, one, other] = ["good", "first", "another"].map((name) => armour({ content: { [name]: "x" } }));
    await drop(Buffer.from(`${good}\n${one.replace(/-----END.*/, "")}\n${frameless(other)}`, "utf16le"));
    await button("Recover the fields").last().click();
    await summary("3 messages: 1 mended, 2 recovered");
    const recovered = cards.filter({ hasText: "✓ Recovered" });
    expect(await recovered.getByRole("heading", { level: 5 }).allInnerTexts()).toEqual(["first", "another"]);
    await button(/Its checksum stands here/)
      .last()
      .click();
    expect(await selection()).toBe(lineOf(other, 4));
  });

  const named = (object) => armour({ object, content: { [`of ${object}`]: KEY } });
  /** Folded at 80 columns, with one fold in the middle of the escape before the body's third line. */
  function folded(text) {
    const json = JSON.stringify(text);
    const fold = json.indexOf(lineOf(text, 5)) - 1;
    return (" ".repeat(80 - (fold % 80)) + json).replace(/.{80}/g, "$&\n");
  }

  test("the offer takes the refusal's place, with no advice against it, and every message is counted", async () => {
    const { paste, summary, cards, button } = await open();
    await paste([withTypo(NOTE, 6), folded(named("FOLDED")), named("LAST")].join("\n"));
    await summary("3 messages: 1 refused, 1 recoverable, 1 intact");
    const offer = await cards.nth(1).innerText();
    expect(offer).toMatch(/^FOLDED.*The fields can be recovered/s);
    expect(offer).not.toMatch(/does not match|again|typo/);
    await button("Recover the fields").click();
    await summary("3 messages: 1 refused, 1 recovered, 1 intact");
    const expected = [/^NOTE.*Look for a typo/s, /^FOLDED.*Recovered.*of FOLDED/s, /^LAST.*of LAST/s];
    expect(await cards.allInnerTexts()).toEqual(expected.map((words) => expect.stringMatching(words)));
  });

  test.each([
    ["share a line with the next one's start", (text) => text.replace(/\n-----END.*\n/, " ")],
    [
      "have lost their start, and are known by their END line",
      (text) => text.replace(/^.*\n/, "").replace("\n=", "\n\\\nn="),
    ],
  ])("wrecks that %s each take their own refusal's place", async (_, wreck) => {
    const { paste, summary, cards, button } = await open();
    await paste(NOTE + wreck(named("A")) + wreck(named("B")) + named("C"));
    await button("Recover the fields").first().click();
    await summary(/^4 messages: .*2 recovered/);
    expect(await cards.getByRole("heading", { level: 5 }).allInnerTexts()).toEqual([
      "words",
      "key.bin",
      "of A",
      "of B",
      "of C",
    ]);
  });

  test("a wreck after other armour is not said to be no message", async () => {
    const { page, paste, summary } = await open();
    const pgp = "-----BEGIN PGP MESSAGE-----\n\nhQEM\n=abcd\n-----END PGP MESSAGE-----\n";
    await paste(pgp + frameless(NOTE).replace(/.{10}/gs, "$& * "));
    await summary("1 message, recoverable");
    expect(await page.locator("#findings").innerText()).not.toContain("No armoured message");
  });

  test("a body is not put under the head of a cut message above it, and copies do not shift the others", async () => {
    const { paste, summary, cards, button } = await open();
    const [cut, noEnd] = [named("CUT").split("\n").slice(0, 5).join("\n"), named("OWN").replace(/-----END.*/, "")];
    await paste(`${NOTE}${NOTE}${noEnd}${cut}\nHere is the other one.\n${frameless(named("OTHER"))}`);
    await button("Recover the fields").last().click();
    await summary("4 messages: 1 intact, 2 recovered, 1 refused");
    const expected = [/^NOTE/, /^OWN.*of OWN/s, /^CUT\s+✕ Refused/, /^Damaged message.*are lost.*of OTHER/s];
    expect(await cards.allInnerTexts()).toEqual(expected.map((words) => expect.stringMatching(words)));
  });

  test("a wreck is found where nothing was refused", async () => {
    const { paste, summary } = await open();
    await paste(NOTE + JSON.stringify(frameless(named("OTHER"))));
    await summary("2 messages: 1 intact, 1 recoverable");
  });

  test.each([
    [
      "a search among other words that is cut short",
      () => {
        // Each line is split, and any of five words could be its last piece.
        const decoys = (line) => `${line.slice(0, 70)}\n ${line.slice(0, 30).replace(/.{6}/g, "$& ")}${line.slice(70)}`;
        return armour({ content: { a: Buffer.alloc(1500, KEY) } }).replace(/^.{76}$/gm, decoys);
      },
      /cut short/,
    ],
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
