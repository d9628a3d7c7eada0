// What puts other letters among a message's lines, so that only salvage finds its body. Each takes a seeded generator.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { fold, mapLines } from "./carriers.js";
import { randomMessage } from "./random.js";
import { mutate } from "./verdicts.js";

const PROSE = `the build is green again and I pushed a fix for that one test 12 404 2026 INFO WARN checkpoint starting
  connection established OK GET Notes every Monday /usr/lib/node/modules/armour authentication libssl3 x86`.split(
  /\s+/,
);
const prose = (random, most) => Array.from({ length: 1 + random.below(most) }, () => random.pick(PROSE)).join(" ");
const linesOf = (text) => text.trimEnd().split("\n");
const clock = (index) => new Date(1.7e12 + index * 7321).toISOString();
const id = (random, size, encoding) => Buffer.from(random.bytes(size)).toString(encoding);

const SPEAKERS = [
  (index) => `[${clock(index).slice(11, 19)}] user1: `,
  () => "<ann> ",
  (index) => `Ann Lee — Today at ${clock(index).slice(11, 16)}\n`,
  (index) => `1/2/26, ${clock(index).slice(11, 16)} PM - Ann: (${index + 1}/99) `,
];
const LOGS = [
  (line, _, random) => JSON.stringify({ id: id(random, 6, "hex"), message: line }),
  (line, _, random) => JSON.stringify({ msg: `${line}\n`, trace: id(random, 16, "hex"), took: random.below(999) }),
  (line, index, random) => `${clock(index)} req=${id(random, 9, "base64url")} [${random.pick(PROSE)}] ${line}`,
  (line, _, random) => `${id(random, 16, "base64")} ${random.pick(PROSE)}: ${line}`,
  (line, _, random) => `${id(random, 20, "hex")} (${prose(random, 3)}) ${line}`,
];

export const WRECKS = {
  "a chat's parts"(text, random) {
    const speaker = random.pick(SPEAKERS);
    const parts = text.match(new RegExp(`.{1,${80 + random.below(320)}}`, "gs"));
    const reply = () => (random.oneIn(4) ? `<bob> ${prose(random, 8)}\n` : "");
    return parts.map((part, index) => `${speaker(index)}${part}\n${reply()}`).join("");
  },
  "another program's lines": (text, random) =>
    mapLines(text, (line) => `app-1 | ${line}${random.oneIn(2) ? `\ndb-1  | ${prose(random, 12)}` : ""}`),
  "log lines with ids"(text, random) {
    const log = random.pick(LOGS);
    return mapLines(text, (line, index) => log(line, index, random));
  },
  "a pane on the right": (text, random) => mapLines(text, (line) => `${line.padEnd(80)}│${prose(random, 8)}`),
  "a pane on the left": (text, random) =>
    mapLines(text, (line) => `${prose(random, 8).slice(0, 50).padEnd(50)}│${line}`),
  "a narrow pane beside another"(text, random) {
    const width = 30 + random.below(46);
    const wrapped = linesOf(text).map((line) => fold(line, width) || "\n");
    return mapLines(wrapped.join(""), (line) => `${line.padEnd(width)}│${prose(random, 6)}`);
  },
  "lines that came twice"(text, random) {
    const lines = linesOf(text);
    const at = 1 + random.below(lines.length - 1);
    return `${lines.toSpliced(at, 0, ...lines.slice(Math.max(0, at - 1 - random.below(3)), at)).join("\n")}\n`;
  },
  "newest line first": (text) => `${linesOf(text).reverse().join("\n")}\n`,
  "a checksum without its padding": (text) => text.replace(/(?<=^=.{22})==$/m, ""),
  ligatures: (text) => text.replaceAll("fi", "ﬁ").replaceAll("fl", "ﬂ").replaceAll("ff", "ﬀ"),
};

/** One or two of them, in an order in which they can happen. */
export function randomWreck(random) {
  const inner = ["a checksum without its padding", "lines that came twice", "ligatures"];
  const names = [random.pick(Object.keys(WRECKS))];
  if (!inner.includes(names[0]) && random.oneIn(2)) names.unshift(random.pick(inner));
  if (random.oneIn(4)) names.push("newest line first");
  return { names, apply: (text) => names.reduce((wreck, name) => WRECKS[name](wreck, random), text) };
}

/** Salvage finds `content` or nothing. A search that is cut short may refuse. */
export function assertSalvagesOnly(codec, input, content) {
  let found = [];
  try {
    found = codec.salvage(input).map(({ text }) => codec.unarmour(text, { strict: true }).content);
  } catch (error) {
    if (error.reason !== "too-much-to-salvage") throw error;
  }
  // Two of the awkward headers, `Body` and `Sum`, are a body and its checksum.
  const inHeaders = new Map([["a", Uint8Array.of(0x62)]]);
  const others = found.filter((each) => !isDeepStrictEqual(each, inHeaders));
  assert.deepEqual(others, others.length > 0 ? [content] : []);
}

/** In the form of the properties in `safety.js`. */
export const wreckSafety = {
  "among other words, salvage gives the body that was written, or nothing"(codecs, random) {
    const [codec, message] = [random.pick(codecs), randomMessage(random)];
    let input = randomWreck(random).apply(codec.armour(message));
    for (let count = random.below(4); count > 0; count--) input = mutate(input, random);
    assertSalvagesOnly(codec, input, message.content);
  },
};
