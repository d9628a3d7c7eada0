// A message to give the page, and the ways to damage it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { armour } from "@armour/codec";

const { zipSync } = createRequire(new URL("../../../packages/codec/", import.meta.url))("fflate");

export const MIB = 2 ** 20;
export const PICTURE = readFileSync(new URL("../../../docs/web.png", import.meta.url));

export const KEY = Buffer.from(Array.from({ length: 200 }, (_, at) => (at * 37) % 256));
/** Line 1 is BEGIN, 4 to 7 are the body, and 8 is the checksum. */
export const NOTE = armour({ object: "NOTE", headers: { Version: 1 }, content: { words: "héllo", "key.bin": KEY } });

export const quoted = (text) => text.trimEnd().replace(/^/gm, "> ");
export const crlf = (text) => text.replaceAll("\n", "\r\n");
export const lineOf = (text, line) => text.split("\n")[line - 1];

/** With a character that is not Base64 in column 21. */
export const withJunk = (text, line) =>
  text.replace(lineOf(text, line), (good) => `${good.slice(0, 20)}!${good.slice(21)}`);
export const frameless = (text) => text.replace(/^.*?\n\n|-----END.*/gs, "");

export function withTypo(text, line) {
  const good = lineOf(text, line);
  return text.replace(good, `${good.slice(0, 20)}${good[20] === "A" ? "B" : "A"}${good.slice(21)}`);
}

/** Each member is a text and a level. At level 0, the text stands in the archive as it is. */
export function zipOf(...members) {
  const files = members.map(([text, level], at) => [`${at}.txt`, [Buffer.from(text), { level }]]);
  return Buffer.from(zipSync(Object.fromEntries(files)));
}
