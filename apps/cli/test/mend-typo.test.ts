import { armour } from "@armour/codec";
import { expect } from "vitest";
import { noise, ONE, test } from "./command.js";

/** One character of the body, in line 4, is changed, and then the text is quoted. */
const TYPED = ONE.replace("AGFo", "AGFp").replace(/^(?=.)/gm, "> ");

test.for(["decode", "inspect", "verify", "repair"])("%s mends a typo only when it is asked to", (command, { box }) => {
  expect([[], ["--mend-typo"]].map((flags) => box.run([command, ...flags], TYPED).status)).toEqual([1, 0]);
});

test("each command gives the right content, and names the line of the typo", ({ box }) => {
  const run = (command) => box.run([command, "--mend-typo"], TYPED);
  expect(run("decode")).toMatchObject({ out: "hello", err: expect.stringMatching(/<stdin>:4: mended a typo/) });
  expect(run("repair")).toMatchObject({ out: ONE, err: expect.stringContaining("typo (line 4)") });
  expect(run("inspect").out).toContain("typo (line 4)");
  expect(run("verify").out).toContain("typo in line 4");
});

test("a paper copy with ? in two lines is offered --mend-typo, and each command names both lines", ({ box }) => {
  const lines = armour({ content: { a: noise(200) } }).split("\n");
  const paper = lines.map((line, index) =>
    index === 2 || index === 4 ? `${line.slice(0, 30)}?${line.slice(31)}` : line,
  );
  const run = (...args) => box.run(args, paper.join("\n"));
  expect(run("decode")).toMatchObject({ status: 1, err: expect.stringMatching(/^hint: .*--mend-typo/m) });
  expect(run("decode", "--mend-typo").bytes).toEqual(noise(200));
  for (const command of ["decode", "inspect", "verify", "repair"]) {
    const { out, err } = run(command, "--mend-typo");
    expect(err + out).toMatch(/typos? (?:in |\()lines 3, 5/);
  }
});

test("--strict refuses a typo that was mended", ({ box }) => {
  const { status, err } = box.run(["decode", "--mend-typo", "--strict"], ONE.replace("AGFo", "AGFp"));
  expect({ status, err }).toEqual({ status: 1, err: expect.stringMatching(/not canonical.*typo/) });
});
