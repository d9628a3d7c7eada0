// What must hold for every input. The test suite tries a few fixed seeds, and the fuzzer tries them without end.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import { deserialize, serialize } from "@armour/serializer";
import { slip } from "./carriers.js";
import { addMargin, randomRoute } from "./channels.js";
import { cut, randomMessage } from "./random.js";

/** Armours any body with a right checksum, without the codec. */
export function frame(body, label = "NOTE", headers = "") {
  const bytes = typeof body === "string" ? Buffer.from(body, "latin1") : Buffer.from(body);
  const lines = bytes.toString("base64").replace(/.{1,76}/g, "$&\n");
  const checksum = createHash("md5").update(bytes).digest("base64");
  return `-----BEGIN ${label}-----\n${headers}\n${lines}=${checksum}\n-----END ${label}-----\n`;
}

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

export async function textOf(pieces) {
  let text = "";
  for await (const piece of pieces) text += Buffer.from(piece).toString("latin1");
  return text;
}

/** The text that the events of `repairStream` add up to, as a binary string. */
export async function repaired(events) {
  const done = [];
  const body = [];
  for await (const event of events) {
    if (event.type === "verified") done.push(event.opening, ...body.splice(0), event.closing);
    else body.push(event.text);
  }
  return textOf(done);
}

/** The messages, or the code and line of the refusal. Any other exception is let through. */
async function verdict(codec, read) {
  try {
    return await read();
  } catch (error) {
    if (!codec.isArmourError(error)) throw error;
    return { code: error.code, line: error.line };
  }
}

/** Reads `input` whole and in pieces with each codec, requires one verdict of all, and gives it. */
async function agreedVerdict(codecs, input, random) {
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

function travel(codec, random) {
  const route = randomRoute(random);
  const message = randomMessage(random, route.headers);
  return { message, route, input: route.apply(codec.armour(message)) };
}

const TELLING = [..."\0\n\r =-:>\\<A/+_\x96\xa0\xff"].map((character) => character.charCodeAt(0));

function mutate(input, random) {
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

export const properties = {
  async "canonical text is read literally, with no repair"(codecs, random) {
    const message = randomMessage(random);
    const text = random.pick(codecs).armour({ ...message, level: random.below(10) });
    assert.deepEqual(await agreedVerdict(codecs, text, random), [{ ...message, repairs: [] }]);
  },

  async "a message survives any combination of damage"(codecs, random) {
    const { message, route, input } = travel(codecs[0], random);
    try {
      const read = await agreedVerdict(codecs, input, random);
      const { repairs, object, headers } = read[0] ?? {};
      const admitted = route.guess === "unseen" || repairs?.some(({ kind }) => /^(headers|joined-lines)$/.test(kind));
      assert.deepEqual(read, [{ ...message, ...(route.guess && admitted && { object, headers }), repairs }]);
    } catch (cause) {
      throw Object.assign(new Error(`after ${route.names.join(", ")}: ${cause.message}`), { input });
    }
  },

  async "a damaged message is read after another, whole or cut"(codecs, random) {
    const [before, last] = [travel(codecs[0], random), travel(codecs[0], random)];
    const parts = [before, last].map(({ input }) => Buffer.from(input).toString("latin1"));
    // A change of encoding within a line, and Base64 that runs on into other text, have no clear end.
    if (parts.some((part) => part.includes("\0")) || before.route.names.includes("base64")) return;
    // Base64 after a cut message may be the rest of its body, and a BEGIN after awkward headers may be one more of them.
    const whole = last.route.names.includes("base64") || before.route.headers === "awkward" || random.oneIn(2);
    const first = whole ? parts[0] : parts[0].slice(0, random.below(parts[0].length));
    const input = Buffer.from(`${first}\n\n${parts[1]}`, "latin1");
    const results = [...random.pick(codecs).unarmourEach(input)];
    try {
      assert.deepEqual(results.at(-1).message?.content ?? results.at(-1).error.message, last.message.content);
      if (whole) assert.deepEqual(results[0].message?.content, before.message.content);
    } catch (cause) {
      const routes = [before, last].map(({ route }) => route.names.join(", ")).join("; then ");
      throw Object.assign(new Error(`after ${routes}: ${cause.message}`), { input });
    }
  },

  async "a cut or changed text gives the right content or a refusal"(codecs, random) {
    const { message, input: damaged } = travel(codecs[0], random);
    let input = random.oneIn(2) ? damaged : codecs[0].armour(message);
    for (let count = random.pick([1, 1, 2, 5]); count > 0; count--) input = mutate(input, random);
    try {
      const read = await agreedVerdict(codecs, input, random);
      if (!read.code) for (const { content } of read) assert.deepEqual(content, message.content);
    } catch (error) {
      throw Object.assign(error, { input });
    }
  },

  async "one typo is mended on request, and its line is given"(codecs, random) {
    const message = { ...randomMessage(random, "plain"), content: new Map([["a", random.bytes(random.below(130))]]) };
    const { text, line } = slip(codecs[0].armour(message), random);
    const input = random.oneIn(2) ? text : addMargin(text, random.pick(["> ", "+", "    "]));
    const read = await verdict(codecs[0], () => random.pick(codecs).unarmourAll(input, { mendTypo: true }));
    const repairs = read[0]?.repairs;
    assert.deepEqual(read, [{ ...message, repairs }], input);
    // A slip in spare bits is mere padding, and one in a run of equal characters may be found on the line before.
    const found = repairs.find(({ kind }) => kind === "typo" || kind === "padding");
    assert.ok(Math.abs(found.line - line) <= 1, input);
  },

  async "text that is accepted with no repair is what we would write"(codecs, random) {
    const [codec] = codecs;
    const input = mutate(codec.armour({ ...randomMessage(random, "plain"), compress: false }), random);
    const read = await verdict(codec, () => codec.unarmourAll(input, { strict: true }));
    const written = read.code ? read : await verdict(codec, () => codec.armour(read[0]));
    if (!written.code) assert.ok(input.toString("latin1").includes(written.slice(0, -1)), JSON.stringify(`${input}`));
  },

  async "a changed zlib stream under a right checksum gets one verdict"(codecs, random) {
    const words = random.text(["the ", "quick ", "fox ", "\n", "z", "q"], random.below(300));
    const content = serialize({ words, noise: random.bytes(random.below(20)) });
    const options = { level: random.pick([0, 1, 9]), strategy: random.below(5) };
    const input = frame(mutate(deflateSync(content, options), random), "COMPRESSED NOTE");
    const read = await agreedVerdict(codecs, input, random);
    if (read.code) assert.match(read.code, /^(BAD_COMPRESSION|INCONSISTENT_CONTENT|LIMIT_EXCEEDED)$/);
  },

  async "changed content is refused, or is just what its fields serialize to"(codecs, random) {
    const bytes = mutate(serialize(randomMessage(random).content), random);
    const fields = await verdict(codecs[0], () => deserialize(bytes, { maxContentBytes: 2 ** 24 }));
    const read = await agreedVerdict(codecs, frame(bytes), random);
    assert.deepEqual(read.code ?? read[0].content, fields.code ?? fields, frame(bytes));
    if (fields.code) return;
    assert.deepEqual(deserialize(serialize(fields)), fields);
    for (const value of fields.values()) assert.ok(bytes.includes(value));
  },
};
