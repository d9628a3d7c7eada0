// What must hold of the format for every input. The test suite tries a few fixed seeds, and the fuzzer tries them without end.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import { deserialize, serialize } from "@armour/serializer";
import { slip } from "./carriers.js";
import { addMargin } from "./channels.js";
import { randomMessage } from "./random.js";
import { agreedVerdict, mutate, verdict } from "./verdicts.js";

/** Armours any body with a right checksum, without the codec. */
export function frame(body, label = "NOTE", headers = "") {
  const bytes = typeof body === "string" ? Buffer.from(body, "latin1") : Buffer.from(body);
  const lines = bytes.toString("base64").replace(/.{1,76}/g, "$&\n");
  const checksum = createHash("md5").update(bytes).digest("base64");
  return `-----BEGIN ${label}-----\n${headers}\n${lines}=${checksum}\n-----END ${label}-----\n`;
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

export const properties = {
  async "canonical text is read literally, with no repair"(codecs, random) {
    const message = randomMessage(random);
    const text = random.pick(codecs).armour({ ...message, level: random.below(10) });
    assert.deepEqual(await agreedVerdict(codecs, text, random), [{ ...message, repairs: [] }]);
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
