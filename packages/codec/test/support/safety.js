// What must hold for every damaged text, however deep the damage lies. The reader may always refuse.
import assert from "node:assert/strict";
import { base64, numbered } from "./carriers.js";
import { addMargin, EVERYDAY, randomRoute } from "./channels.js";
import { AFTER_CUT, randomNeighbour, randomStranger } from "./neighbours.js";
import { randomMessage } from "./random.js";
import { RUN_PLACES, RUN_UNITS } from "./runs.js";
import { agreedVerdict, mutate } from "./verdicts.js";
import { assertSalvagesOnly, wreckSafety } from "./wrecks.js";

const isGuess = ({ repairs }) => repairs.some(({ kind }) => kind === "headers" || kind === "joined-lines");
const binary = (input) => Buffer.from(input).toString("latin1");

/** The manual's limit: three wrappers, or Base64 twice, can hide the word BEGIN. */
const mayHideFrame = ({ depth, names }) => depth > 2 || names.indexOf("base64") !== names.lastIndexOf("base64");

/** What may befall a whole mail or log. */
const TOGETHER = { ...EVERYDAY, Base64: (text) => base64(text), diff: (text) => addMargin(text, "+"), numbered };

/** Adds the text and its route to a failure. */
async function about(input, { names }, check) {
  try {
    await check();
  } catch (cause) {
    throw Object.assign(new Error(`after ${names.join(", ")}: ${cause.message}`), { input });
  }
}

function travel(codec, random, headers) {
  const route = randomRoute(random, 4);
  const message = randomMessage(random, headers ?? route.headers);
  // By the manual's rule, a BEGIN line in a header that is not well formed is where the message starts.
  if (route.headers === "plain") message.headers.delete("Start");
  return { message, route, input: route.apply(codec.armour(message)) };
}

/** The manual's limit: a change that touches only the head, or only the spaces around a value, leaves no sign. */
function assertHead(read, written, route) {
  if (isGuess(read) || route.unseen) return;
  const left = route.leaves ?? ((value) => value);
  const headOf = ({ object, compress, headers }) => [
    object,
    compress,
    ...[...headers].map(([name, value]) => [name, left(value)]),
  ];
  assert.deepEqual(headOf(read), headOf(written));
}

function carrier(random) {
  const name = random.pick(Object.keys(EVERYDAY));
  return { names: [name], apply: EVERYDAY[name] };
}

/** Both carried together, or only one of them, in either order. */
function beside(other, text, { apply }, random) {
  return random.pick([
    apply(other + text),
    other + apply(text),
    `${apply(other)}\n${text}`,
    `${apply(text)}\n${other}`,
  ]);
}

export const safety = {
  ...wreckSafety,

  async "what is read has the right content, and a head that is right or is called a guess"(codecs, random) {
    const { message, route, input } = travel(codecs[0], random, random.pick(["plain", "awkward"]));
    await about(input, route, async () => {
      const verdict = await agreedVerdict(codecs, input, random);
      if (verdict.code) return;
      assert.deepEqual(
        verdict.map(({ content }) => content),
        [message.content],
      );
      assertHead(verdict[0], message, route);
    });
  },

  async "a cut or changed text gives the right content or a refusal"(codecs, random) {
    const { message, route, input: damaged } = travel(codecs[0], random);
    let input = random.oneIn(2) ? damaged : codecs[0].armour(message);
    for (let count = random.pick([1, 1, 2, 5]); count > 0; count--) input = mutate(input, random);
    await about(input, route, async () => {
      const verdict = await agreedVerdict(codecs, input, random);
      if (!verdict.code) for (const { content } of verdict) assert.deepEqual(content, message.content);
    });
  },

  async "a damaged message is read or refused, and never skipped"(codecs, random) {
    const { route, input: damaged } = travel(codecs[0], random);
    if (mayHideFrame(route)) return;
    const input = Buffer.from(`${codecs[0].armour({ content: {} })}\n${binary(damaged)}`, "latin1");
    await about(input, route, () => assert.ok([...random.pick(codecs).unarmourEach(input)].length >= 2));
  },

  async "a damaged message is not lost after another, whole or cut"(codecs, random) {
    const [before, last] = [travel(codecs[0], random, "plain"), travel(codecs[0], random)];
    const parts = [binary(before.input), binary(last.input)];
    // The manual's limits: UTF-16 starts with a line, and Base64 may be the rest of what stands before it.
    if (parts.some((part) => part.includes("\0"))) return;
    if ([before, last].some(({ route }) => route.names.includes("base64"))) return;
    const first = random.oneIn(2) ? parts[0] : parts[0].slice(0, random.below(parts[0].length));
    const input = Buffer.from(`${first}\n\n${parts[1]}`, "latin1");
    const resultsOf = (text) => [...codecs[0].unarmourEach(Buffer.from(text, "latin1"))];
    await about(input, { names: [...before.route.names, "and then", ...last.route.names] }, () => {
      const [alone] = resultsOf(`${first.replace(/[^\r\n]/g, " ")}\n\n${parts[1]}`);
      if (!alone.message) return;
      const both = resultsOf(binary(input));
      if (first === parts[0] && resultsOf(first)[0].message) assert.ok(both.length > 1, "the first was skipped");
      const { line, message } = both.at(-1);
      assert.ok(line >= alone.line, "the second was skipped");
      // Under deep damage, the text before a message can cost it the tries that it needs.
      if (!message && last.route.depth > 2) return;
      assert.deepEqual(message?.content, last.message.content);
      assertHead(message, last.message, last.route);
    });
  },

  async "of several messages that came together, none is skipped"(codecs, random) {
    const messages = Array.from({ length: 2 + random.below(2) }, () => randomMessage(random, "plain"));
    const texts = messages.map((message) => `${codecs[0].armour(message)}${".".repeat(random.below(60))}\n`);
    const names = Array.from({ length: 1 + random.below(2) }, () => random.pick(Object.keys(TOGETHER)));
    // The manual's limits: Base64 may hide the word BEGIN if it is encoded again, or if digits join its lines.
    if (names[0] === "Base64" && /Base64|syslog/.test(names[1])) return;
    const input = names.reduce((text, name) => TOGETHER[name](text), texts.join(""));
    await about(input, { names }, () => {
      const results = [...random.pick(codecs).unarmourEach(input)];
      assert.equal(results.length, messages.length);
      for (const [index, { message }] of results.entries())
        if (message) assert.deepEqual(message.content, messages[index].content);
    });
  },

  async "a run of one unit, anywhere in a message, gives the right content or a refusal"(codecs, random) {
    const message = { ...randomMessage(random, "plain"), content: new Map([["a", random.bytes(200)]]) };
    const [route, place] = [carrier(random), random.pick(Object.keys(RUN_PLACES))];
    const run = random.pick(RUN_UNITS).repeat(random.pick([10, 40, 40, 40, 300, 300, 5000]));
    const input = route.apply(RUN_PLACES[place](codecs[0].armour(message), run));
    await about(input, { names: [place, ...route.names] }, () => {
      for (const result of random.pick(codecs).unarmourEach(input))
        if (result.message) assert.deepEqual(result.message.content, message.content);
    });
  },

  async "other people's text is never claimed"(codecs, random) {
    const route = randomRoute(random, 4, { foreign: true });
    const input = route.apply(randomNeighbour(random) + randomNeighbour(random));
    await about(input, route, async () =>
      assert.equal((await agreedVerdict(codecs, input, random)).code, "NO_MESSAGE"),
    );
  },

  async "a message is read beside other people's text"(codecs, random) {
    const [route, message] = [carrier(random), randomMessage(random, "plain")];
    const input = beside(randomNeighbour(random), codecs[0].armour(message), route, random);
    await about(input, route, async () => {
      const verdict = await agreedVerdict(codecs, input, random);
      assert.deepEqual(verdict.map?.(({ content }) => content) ?? verdict, [message.content]);
      assertHead(verdict[0], message, route);
    });
  },

  async "a message that is cut in its body is refused, and the one beside it is read"(codecs, random) {
    const [route, message] = [carrier(random), randomMessage(random, "plain")];
    const other = randomMessage(random, "plain");
    const whole = codecs[0].armour({ ...other, content: { value: random.bytes(20 + random.below(200)) } });
    // The first 8 characters hold the first record's lengths.
    const shortest = whole.indexOf("\n\n") + 2 + 8;
    const cut =
      whole.slice(0, shortest + random.below(whole.lastIndexOf("-----END") - shortest)) + random.pick(AFTER_CUT);
    const input = beside(cut, codecs[0].armour(message), route, random);
    await about(input, route, () => {
      const results = [...random.pick(codecs).unarmourEach(input)];
      const read = results.filter((result) => result.message).map((result) => result.message);
      assert.deepEqual([results.length, read.map(({ content }) => content)], [2, [message.content]]);
      assertHead(read[0], message, route);
    });
  },

  async "salvage gives the body that was written, or nothing"(codecs, random) {
    const { message, route, input: damaged } = travel(codecs[0], random);
    let input = damaged;
    for (let count = random.below(4); count > 0; count--) input = mutate(input, random);
    const codec = random.pick(codecs);
    await about(input, route, () => assertSalvagesOnly(codec, input, message.content));
  },
};

/** What each of a crowd may have been put in. */
const CROWDED = {
  ...TOGETHER,
  "a secret": (text) => `value: ${btoa(text)}`,
  "Base64 in JSON": (text) => JSON.stringify({ value: base64(text) }),
  "JSON in a mail": (text) => EVERYDAY.mail(EVERYDAY.JSON(text)),
};

/** It takes a long text to spend a budget, so this has fewer seeds than the properties above. */
export function crowdChangesNoVerdict(codec, random) {
  const name = random.pick(Object.keys(CROWDED));
  const carry = (text) => `${CROWDED[name](text)}\n\n`;
  const strangers = Array.from({ length: 1 + random.below(3) }, () => carry(randomStranger(random)));
  const crowd = (count) => Array.from({ length: count }, () => random.pick(strangers)).join("");
  const messages = Array.from({ length: 6 }, () => {
    const text = codec.armour(randomMessage(random, "plain"));
    const sent = random.oneIn(3) ? text.replace(/^=.{4}/m, "=AAAA") : text;
    return random.oneIn(2) ? carry(sent) : `${random.pick(Object.values(CROWDED))(sent)}\n\n`;
  });
  const input = crowd(random.pick([10, 1000])) + messages.map((text) => text + crowd(random.below(6))).join("");
  const verdictsOf = (text) =>
    Array.from(codec.unarmourEach(text), ({ message, error }) => error?.code ?? { ...message, repairs: undefined });
  return about(input, { names: [name] }, () => assert.deepEqual(verdictsOf(input), messages.flatMap(verdictsOf)));
}

/** Whether a message comes through a route of so many wrappers at most. For deep ones, this is a rate and no promise. */
export function isRecalled(codec, random, deepest) {
  const route = randomRoute(random, deepest);
  const message = randomMessage(random, route.headers);
  const [{ message: read }, ...others] = codec.unarmourEach(route.apply(codec.armour(message)));
  if (!read || others.length > 0) return { route, recalled: false };
  const sameHead = read.object === message.object && `${[...read.headers]}` === `${[...message.headers]}`;
  return { route, recalled: sameHead || route.unseen || (route.guess && isGuess(read)) };
}
