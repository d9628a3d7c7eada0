import { armour } from "@armour/codec";
import { describe, expect, test } from "vitest";
import { frameless, KEY, NOTE, withTypo } from "../../test/samples.js";
import { recover } from "./recover.js";

const OTHER = armour({ object: "OTHER", content: { other: KEY.toReversed() } });
const withoutEnd = (text) => text.replace(/-----END.*\n/, "");

/** The first field of each wreck, and the refusal that it belongs to. */
async function wrecksIn(input, mendTypo = false) {
  const { wrecks, obstacle } = await recover({ input, mendTypo });
  expect(obstacle).toBeUndefined();
  return wrecks.map(({ fields, refusal }) => [fields[0].name, refusal]);
}

describe.each([
  ["as it is", (text) => text],
  ["on one line", (text) => text.replaceAll("\n", " ")],
  ["in JSON", JSON.stringify],
  ["in a log", (text) => text.replace(/^/gm, "Dec 25 host app[7]: ")],
])("in a text %s", (_, carry) => {
  test("a body belongs to the refused message that it starts in", async () => {
    expect(await wrecksIn(carry(NOTE + withoutEnd(OTHER)))).toEqual([["other", 1]]);
  });

  test("a body does not belong to a cut message above it", async () => {
    const cut = NOTE.split("\n").slice(0, 6).join("\n");
    expect(await wrecksIn(carry(`${cut}\nHere is the other one.\n${frameless(OTHER)}`))).toEqual([
      ["other", undefined],
    ]);
  });

  test("a body is found beside a good message, which is no wreck", async () => {
    const wrecks = await wrecksIn(NOTE + carry(frameless(OTHER)));
    expect(wrecks.map(([field]) => field)).toEqual(["other"]);
  });
});

test("a changed body is no wreck, whether or not its typo is mended", async () => {
  for (const mendTypo of [false, true]) expect(await wrecksIn(withTypo(NOTE, 6), mendTypo)).toEqual([]);
});
