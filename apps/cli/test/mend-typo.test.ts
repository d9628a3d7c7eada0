import { expect } from "vitest";
import { ONE, test } from "./command.js";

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

test("--strict refuses a typo that was mended", ({ box }) => {
  const { status, err } = box.run(["decode", "--mend-typo", "--strict"], ONE.replace("AGFo", "AGFp"));
  expect({ status, err }).toEqual({ status: 1, err: expect.stringMatching(/not canonical.*typo/) });
});
