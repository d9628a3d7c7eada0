import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { armour, salvage, unarmourEach } from "@armour/codec";
import { expect, test } from "vitest";

const folder = join(import.meta.dirname, "../node_modules/playwright-core/lib");
const texts = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith(".js"))
  .map((name) => readFileSync(join(folder, name), "utf8"));
const speakingOfArmour = texts.filter((text) => text.includes("-----BEGIN"));

test("a message is read after the source of an installed package, and nothing else is", () => {
  expect(speakingOfArmour).not.toEqual([]);
  const results = [...unarmourEach(`${texts.join("\n")}\n${armour({ object: "NOTE", content: { a: "b" } })}`)];
  expect(results.map(({ message, error }) => error?.message ?? message.object)).toEqual(["NOTE"]);
});

test("nothing is salvaged from it", () => {
  expect(speakingOfArmour.flatMap((text) => salvage(text))).toEqual([]);
});
