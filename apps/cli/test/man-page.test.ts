import { fileURLToPath } from "node:url";
import { describe, expect } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { COMMANDS, has, test } from "./command.js";

const PAGE = fileURLToPath(new URL(`../${manifest.man[0]}`, import.meta.url));

const RSA_COMMANDS = ["decrypt", "encrypt", "sign", "verify", "key"].map((name) => `rsa ${name}`);

describe.skipIf(!has("groff"))("the man page that package.json names", () => {
  const render = (box) => box.shell(`groff -man -ww -Tutf8 -P-cbou '${PAGE}'`);

  test("is set without a warning, and fits 80 columns", ({ box }) => {
    const { status, out, err } = render(box);
    expect([status, err]).toEqual([0, ""]);
    expect(out).toContain(`armour ${manifest.version}`);
    expect(out.split("\n").filter((line) => line.length > 80)).toEqual([]);
  });

  test.for([...COMMANDS, ...RSA_COMMANDS])("has the flags and examples of %s, as they are typed", (name, { box }) => {
    const help = box.run([...name.split(" "), "--help"]).out;
    const flags = help.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm);
    const examples = help.match(/(?<=^ {2})\S.*?(?= +# )/gm);
    const page = render(box).out;
    expect([...flags, ...examples].filter((text) => !page.includes(text))).toEqual([]);
  });
});
