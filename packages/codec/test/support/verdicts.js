// What the properties share: one verdict from every way of reading, and random changes to a text.
import assert from "node:assert/strict";
import { cut } from "./random.js";

/** What `unarmourAll` gives, put together from the stream's events. */
export async function gather(events) {
  const messages = [];
  let content;
  let value;
  for await (const event of events) {
    if (event.type === "unproven-begin") content = new Map();
    else if (event.type === "unproven-field") {
      value = [];
      content.set(event.name, value);
    } else if (event.type === "unproven-data") value.push(event.bytes);
    else {
      const { object, compress, headers, repairs } = event;
      const filled = [...content].map(([name, pieces]) => [name, new Uint8Array(Buffer.concat(pieces))]);
      messages.push({ object, compress, headers, content: new Map(filled), repairs });
    }
  }
  return messages;
}

/** The messages, or the code and line of the refusal. Any other exception is let through. */
export async function verdict(codec, read) {
  try {
    return await read();
  } catch (error) {
    if (!codec.isArmourError(error)) throw error;
    return { code: error.code, line: error.line };
  }
}

/** Reads `input` whole and in pieces with each codec, requires one verdict of all, and gives it. */
export async function agreedVerdict(codecs, input, random) {
  const options = { maxContentBytes: 2 ** 24 };
  const verdicts = [];
  for (const codec of codecs) {
    const pieces = cut(input, random, random.pick(input.length < 1500 ? [1, 3, 20, 500] : [20, 500]));
    verdicts.push(await verdict(codec, () => codec.unarmourAll(input, options)));
    verdicts.push(await verdict(codec, () => gather(codec.unarmourStream(pieces, options))));
  }
  // `unarmour` has a shortcut of its own.
  if (!(verdicts[0].length > 1))
    verdicts.push(await verdict(codecs[0], () => [random.pick(codecs).unarmour(input, options)]));
  for (const other of verdicts) assert.deepEqual(other, verdicts[0]);
  return verdicts[0];
}

const TELLING = [..."\0\n\r =-:>\\<A/+_\x96\xa0\xff"].map((character) => character.charCodeAt(0));

export function mutate(input, random) {
  const bytes = [...Buffer.from(input)];
  const at = random.below(bytes.length + 1);
  const byte = random.oneIn(2) ? random.pick(TELLING) : random.below(256);
  random.pick([
    () => bytes.splice(at),
    () => bytes.splice(0, at),
    () => bytes.splice(at, 1, byte),
    () => bytes.splice(at, 1, (bytes[at] ?? 0) ^ (1 << random.below(8))),
    () => bytes.splice(at, 0, byte),
    () => bytes.splice(at, 1 + random.below(random.pick([1, 80]))),
    () => bytes.splice(at, 0, ...bytes.slice(random.below(bytes.length + 1)).slice(0, 100)),
  ])();
  return Buffer.from(bytes);
}
