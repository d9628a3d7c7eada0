import { armour, unarmour } from "@armour/codec";
import { describe, expect, test } from "vitest";
import { frameless, KEY, lineOf, MIB, NOTE, withTypo } from "../../apps/web/test/samples.js";
import { open } from "./page-user.js";

describe("recovering fields", () => {
  test.each([
    ["a bare body", false, frameless],
    ["a bare compressed body", true, frameless],
    ["a message with no END line", false, (text) => text.replace(/-----END.*/, ""), "1 message, refused; "],
    ["a body with its newest line first", false, (text) => text.split("\n").reverse().join("\n")],
    ["JSON that was wrapped", false, (text) => JSON.stringify(frameless(text)).replace(/.{39}/g, "$&\n")],
  ])("%s is offered, and gives its fields and a text without the head", async (_, compress, wreck, messages = "") => {
    const { paste, summary, cards, button, download, copy } = await open();
    const { content } = unarmour(NOTE);
    const sent = armour({ object: "NOTE", headers: { Version: 1 }, content, compress });
    await paste(wreck(sent));
    await summary(`${messages}1 set of fields recoverable`);
    expect(await button(/^Download/).count()).toBe(0);
    await button("Recover the fields").click();
    await summary(`${messages}1 set of fields recovered`);
    expect(await cards.first().innerText()).toMatch(/✓ Recovered.*proves only the fields.*héllo/s);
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
    await summary(/; 2 sets of fields recovered$/);
    const recovered = cards.filter({ hasText: "✓ Recovered" });
    expect(await recovered.getByRole("heading", { level: 5 }).allInnerTexts()).toEqual(["first", "another"]);
    await button(/The checksum stands here/)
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

  test("a refused card stays refused, and the fields have a card of their own above it", async () => {
    const { page, paste, summary, cards, button } = await open();
    await paste([withTypo(NOTE, 6), folded(named("FOLDED")), named("LAST")].join("\n"));
    await summary("3 messages: 2 refused, 1 intact; 1 set of fields recoverable");
    await button("Recover the fields").click();
    await summary("3 messages: 2 refused, 1 intact; 1 set of fields recovered");
    const expected = [
      /^Fields only\s+✓ Recovered.*of FOLDED/s,
      /^NOTE\s+✕ Refused/,
      /^FOLDED\s+✕ Refused/,
      /^LAST.*of LAST/s,
    ];
    expect(await cards.allInnerTexts()).toEqual(expected.map((words) => expect.stringMatching(words)));
    expect(await page.locator(":focus").innerText()).toMatch(expected[0]);
  });

  const HEAD = "-----BEGIN INVOICE-----\nFrom: Alice\nTo: Bob\nDue: May\nRef: 7\nVersion: 1\n";
  const under = (sentence) => `${HEAD}${sentence}\n${frameless(NOTE)}`;
  test.each([
    ["a sentence", under("Sorry, that was cut. Here is the other.")],
    ["a sentence with a colon", under("\nSorry: here is the other.")],
    ["a sentence in another script", under("\nИзвините, вот другое.")],
    ["a sentence in a log", under("Sorry, that was cut.").replace(/^(?=.)/gm, "Dec 25 host app[7]: ")],
    ["nothing but the empty line", under("")],
  ])("fields get no label or header from a head above them, with %s in between", async (_, text) => {
    const { paste, summary, cards, button } = await open();
    await paste(text);
    await summary("1 message, refused; 1 set of fields recoverable");
    expect(await cards.first().innerText()).not.toMatch(/INVOICE|Alice/);
    await button("Recover the fields").click();
    const [recovered, refused] = await cards.allInnerTexts();
    expect(refused).toMatch(/✕ Refused(?!.*héllo)/s);
    expect(recovered).toMatch(/^(?!.*(INVOICE|Alice)).*✓ Recovered.*héllo/s);
  });

  test.each([
    ["share a line with the next one's start", (text) => text.replace(/\n-----END.*\n/, " ")],
    [
      "have lost their start, and are known by their END line",
      (text) => text.replace(/^.*\n/, "").replace("\n=", "\n\\\nn="),
    ],
  ])("wrecks that %s are each recovered", async (_, wreck) => {
    const { paste, summary, cards, button } = await open();
    await paste(NOTE + wreck(named("A")) + wreck(named("B")) + named("C"));
    await button("Recover the fields").click();
    await summary(/^4 messages: .*2 refused; 2 sets of fields recovered/);
    expect(await cards.getByRole("heading", { level: 5 }).allInnerTexts()).toEqual([
      "of A",
      "of B",
      "words",
      "key.bin",
      "of C",
    ]);
  });

  test("a wreck after other armour is not said to be no message", async () => {
    const { page, paste, summary } = await open();
    const pgp = "-----BEGIN PGP MESSAGE-----\n\nhQEM\n=abcd\n-----END PGP MESSAGE-----\n";
    await paste(pgp + frameless(NOTE).replace(/.{10}/gs, "$& * "));
    await summary("1 set of fields recoverable");
    expect(await page.locator("#findings").innerText()).not.toContain("No armoured message");
  });

  test("a wreck is found where nothing was refused", async () => {
    const { paste, summary } = await open();
    await paste(NOTE + JSON.stringify(frameless(named("OTHER"))));
    await summary("1 message, intact; 1 set of fields recoverable");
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
