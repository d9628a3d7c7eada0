import { unarmourAll } from "../../src/index.js";
import { frame } from "./properties.js";
import { randomFrom } from "./random.js";

export const VALUE = randomFrom(7).bytes(200);
export const BODY = Buffer.concat([Buffer.from("1\x00200\0a"), VALUE]);

/** Line 1 is BEGIN, 2 and 3 are headers, 4 is empty, 5 to 8 are the body, 9 is the checksum and 10 is END. */
export const CLEAN = frame(BODY, "NOTE", "Version: 1\nComment: two words\n");

export const MESSAGE = {
  object: "NOTE",
  compress: false,
  headers: new Map([
    ["Version", "1"],
    ["Comment", "two words"],
  ]),
  content: new Map([["a", VALUE]]),
};

/** `text` with line `number` changed. */
export const onLine = (number, change, text = CLEAN) =>
  text
    .split("\n")
    .map((line, index) => (index + 1 === number ? change(line) : line))
    .join("\n");

/** The error with which `input` is refused. */
export function refusal(input, options) {
  try {
    unarmourAll(input, options);
  } catch (error) {
    return error;
  }
  throw new Error("the input was accepted");
}
