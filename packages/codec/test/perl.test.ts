import { describe, expect, test } from "vitest";
import * as core from "../src/core/index.js";
import { Armour, armour, repairStream, salvage, unarmour } from "../src/index.js";
import { hasPerl, perlReads, perlWrites, sampleMessages, toMessage } from "./perl/oracle.js";
import { randomRoute } from "./support/channels.js";
import { repaired } from "./support/properties.js";
import { randomFrom, randomMessage } from "./support/random.js";

const skip = !hasPerl && !process.env.REQUIRE_PERL;
if (skip) console.warn("Skipping the live exchange with Perl: Convert::ASCII::Armour is not installed.");

const asPerlReadsIt = ({ object, headers, content }) => ({ object, headers, content });

describe.skipIf(skip)("the live exchange with Perl", () => {
  const messages = sampleMessages(2, 200);

  test("Perl reads what we write", () => {
    expect(perlReads(messages.map(armour))).toEqual(messages.map(asPerlReadsIt));
  });

  test("we read what Perl writes, and write the same text uncompressed", () => {
    for (const written of perlWrites(messages)) {
      const message = unarmour(written.text, { strict: true });
      expect(message).toEqual({ ...toMessage(written), repairs: [] });
      expect(core.unarmour(written.text)).toEqual(message);
      if (!message.compress) expect(armour(message)).toBe(written.text);
    }
  });

  test("a header's name may have a colon, in both directions", () => {
    const headers = new Map(["dc:title", "a::b", "last:", "http://example.org/ns"].map((name) => [name, "x: y"]));
    const [written] = perlWrites([{ object: "NOTE", compress: false, headers, content: new Map() }]);
    expect(armour(core.unarmour(written.text))).toBe(written.text);
    expect(perlReads([armour({ headers, content: {} })])[0].headers).toEqual(headers);
  });

  test("Perl reads a zlib stream that we made of stored and deflated blocks", () => {
    const noise = randomFrom(3).bytes(600_000);
    const text = "so many words ".repeat(50_000);
    const [{ content }] = perlReads([armour({ content: { noise, text }, compress: true })]);
    expect(Buffer.compare(content.get("noise"), noise)).toBe(0);
    expect(Buffer.from(content.get("text")).toString()).toBe(text);
  });

  test("Perl reads what we repair", async () => {
    const random = randomFrom(4);
    const routes = Array.from({ length: 120 }, () => randomRoute(random)).filter(({ guess }) => !guess);
    const originals = routes.map((route) => randomMessage(random, route.headers));
    const texts = routes.map((route, index) => repaired(repairStream(route.apply(armour(originals[index])))));
    expect(perlReads(await Promise.all(texts))).toEqual(originals.map(asPerlReadsIt));
  });

  test("Perl reads what we salvage", () => {
    const filled = messages.filter(({ content }) => content.size > 0);
    const texts = filled.map((message) => salvage(armour(message).replace(/-----.*|\s/g, ""))[0].text);
    const salvaged = filled.map(({ content }) => ({ object: "SALVAGED", headers: new Map(), content }));
    expect(perlReads(texts)).toEqual(salvaged);
  });

  test("errstr has Perl's words", () => {
    const text = armour({ content: { a: "b" } });
    const broken = ["prose", text.replace("MQAx", "MQAy")];
    const converter = new Armour();
    const ours = broken.map((input) => converter.unarmour(input) ?? { error: `${converter.errstr()}\n` });
    expect(ours).toEqual(perlReads(broken));
  });
});
