import { armour } from "@armour/codec";
import { describe, expect, test } from "vitest";
import { frameless, KEY, NOTE, withTypo } from "../../test/samples.js";
import { recover } from "./recover.js";

const OTHER = armour({ object: "OTHER", content: { other: KEY.toReversed() } });
const withoutEnd = (text) => text.replace(/-----END.*\n/, "");

/** The first field of each wreck. */
async function wrecksIn(input, mendTypo = false) {
  const { wrecks, obstacle } = await recover({ input, mendTypo });
  expect(obstacle).toBeUndefined();
  return wrecks.map(({ fields }) => fields[0].name);
}

describe.each([
  ["as it is", (text) => text],
  ["on one line", (text) => text.replaceAll("\n", " ")],
  ["in JSON", JSON.stringify],
  ["in a log", (text) => text.replace(/^/gm, "Dec 25 host app[7]: ")],
])("in a text %s", (_, carry) => {
  test("the body of a refused message is found, and only once for two copies", async () => {
    expect(await wrecksIn(carry(NOTE + withoutEnd(OTHER).repeat(2)))).toEqual(["other"]);
  });

  test("a body is found below a cut message", async () => {
    const cut = NOTE.split("\n").slice(0, 6).join("\n");
    expect(await wrecksIn(carry(`${cut}\nHere is the other one.\n${frameless(OTHER)}`))).toEqual(["other"]);
  });

  test("a body is found beside a good message, which is no wreck", async () => {
    expect(await wrecksIn(NOTE + carry(frameless(OTHER)))).toEqual(["other"]);
  });
});

test("a changed body is no wreck, whether or not its typo is mended", async () => {
  for (const mendTypo of [false, true]) expect(await wrecksIn(withTypo(NOTE, 6), mendTypo)).toEqual([]);
});
