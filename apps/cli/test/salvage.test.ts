import { truncateSync } from "node:fs";
import { armour } from "@armour/codec";
import { expect } from "vitest";
import { breakChecksum, noise, ONE, test } from "./command.js";

const withoutFrame = (text) => text.replace(/^(?:-----|Version).*\n/gm, "");
const salvaged = (content, compress) => armour({ object: "SALVAGED", content, compress });

test("each body comes out as a message, and standard error says where it was and what is lost", ({ box }) => {
  const packed = armour({ content: { b: "there" }, compress: true });
  box.write("wreck", `Hello\n${withoutFrame(ONE)}and\n${withoutFrame(packed)}`);
  expect(box.run(["salvage", "wreck"])).toMatchObject({
    status: 0,
    out: salvaged({ a: "hello" }) + salvaged({ b: "there" }, true),
    err: expect.stringMatching(/^armour: wreck:4: found .*\narmour: wreck:8: found .*\n.*label and headers are not/),
  });
});

test("a body that comes in many pieces goes from a pipe to decode", ({ box }) => {
  const value = noise(700_000);
  box.write("wreck", withoutFrame(armour({ content: { value } })));
  expect(box.shell("cat wreck | armour salvage | armour decode").bytes.equals(value)).toBe(true);
});

test("-o replaces a file only with --force", ({ box }) => {
  box.write("wreck", Buffer.from(`\ufeff${withoutFrame(ONE)}`, "utf16le"));
  expect(box.run(["salvage", "wreck", "-o", "wreck"]).status).toBe(2);
  expect(box.run(["salvage", "wreck", "-o", "wreck", "--force"])).toMatchObject({ status: 0, out: "" });
  expect(`${box.read("wreck")}`).toBe(salvaged({ a: "hello" }));
});

test.for(["", "prose", breakChecksum(ONE)])(
  "with nothing to find it fails, and writes nothing: %j",
  (text, { box }) => {
    const { status, err } = box.run(["salvage", "-o", "out"], text);
    expect([status, err, box.files()]).toEqual([1, expect.stringContaining("nothing to salvage"), []]);
  },
);

test.for(["armour salvage huge", "yes | armour salvage"])("%s stops at its limit, and says so", (line, { box }) => {
  box.write("huge", "");
  truncateSync(box.path("huge"), 2 ** 38);
  expect(box.shell(line)).toMatchObject({ status: 1, out: "", err: expect.stringMatching(/past the limit of 32/) });
});
