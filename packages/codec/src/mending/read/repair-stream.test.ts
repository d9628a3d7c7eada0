import { expect, test } from "vitest";
import { frame, repaired } from "../../../test/support/properties.js";
import { BODY } from "../../../test/support/reading.js";
import { repairStream } from "../../index.js";

test("a head that is not UTF-8 comes out byte for byte, mended or not", async () => {
  const text = frame(BODY, "CL\xc9", "Name: Ren\xe9e\n");
  for (const input of [text, text.replace(/^(?=.|\n)/gm, "> ")]) {
    expect(await repaired(repairStream(Buffer.from(input, "latin1")))).toBe(text);
  }
});
