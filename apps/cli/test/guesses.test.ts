import { describe, expect } from "vitest";
import { ONE, TWO_FIELDS, test } from "./command.js";

const PLAIN = ["decode", "decode --json", "repair", "verify", "inspect"];
const JSON_LINES = ["verify --json", "inspect --json"];

describe.for([
  ["a folded header", ONE.replace("Version: 1", "Version: 1\n and more"), ["label", "headers"]],
  ["joined lines", ONE.replaceAll("\n", " "), ["label", "headers"]],
  ["an END label that differs", ONE.replace("END NOTE", "END X"), ["label"]],
  ["a margin alone", ONE.replace(/^/gm, "> "), undefined],
])("after %s", ([, text, guessed]) => {
  test.for(PLAIN)("%s says whether it guessed", (command, { box }) => {
    const { status, out, err } = box.run(command.split(" "), text);
    const said = ["verify", "inspect"].includes(command) ? out : err;
    expect([status, /guessed/.test(said), /guessed the label and headers/.test(said)]).toEqual([
      0,
      guessed !== undefined,
      guessed?.includes("headers") ?? false,
    ]);
  });

  test.for(JSON_LINES)("%s lists what it guessed", (command, { box }) => {
    expect(JSON.parse(box.run(command.split(" "), text).out).guessed).toEqual(guessed);
  });
});

test("joined lines that show no header are a guess too, and the warning gives the cause", ({ box }) => {
  expect(box.run(["decode", "--json"], TWO_FIELDS.replaceAll("\n", " ")).err).toBe(
    "armour: <stdin>:1: the lines were joined; guessed the label and headers, which may not be as written\n",
  );
});
