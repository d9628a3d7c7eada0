/** A small seeded generator, so that every case can be made again from its seed. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.imul(state, 0x2545f491) >>> 8;
  };
  const below = (limit) => next() % limit;
  const pick = (choices) => choices[below(choices.length)];
  return {
    below,
    pick,
    oneIn: (count) => below(count) === 0,
    bytes: (length) => new Uint8Array(length).map(() => next() >>> 16),
    text: (alphabet, length) => Array.from({ length }, () => pick([...alphabet])).join(""),
  };
}

const PRINTABLE = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));
const AWKWARD_HEADERS = [
  ["Path", "C:\\new\\table"],
  ["Query", "a=3Db="],
  ["Markup", "<br>&amp;"],
  ["Quote", '> "hi"'],
  ["Frame", "-----END NOTE-----"],
  ["Start", "-----BEGIN NOTE-----"],
  ["Made By", "a: b"],
  ["Padded", "  both ends  "],
  ["Body", "MQAxAGFi"],
  ["Sum", "=a4hp42+F67Kd5qp1z7xpQA=="],
];
const PLAIN_HEADERS = [
  ["Version", "1.99"],
  ["Scheme", "Crypt::RSA::ES::OAEP"],
  ["Mode", "two words"],
  ["Empty", ""],
  ["Link", "https://example.org/a?b=c"],
  ["Comment", "a long remark that goes on and on, well past the width at which mail is wrapped, and then some"],
];

/** A valid message. Its headers are "plain", "awkward" (they look like damage) or "any" printable text. */
export function randomMessage(random, headerKind = "any") {
  const headers = new Map();
  for (let count = random.below(4); count > 0; count--) {
    if (headerKind === "any" && random.oneIn(2)) {
      const name = random.text(PRINTABLE.replace(/[- :0]/g, ""), 1) + random.text("ab -/=", random.below(4));
      headers.set(name, random.text(`${PRINTABLE}\t`, random.below(30)));
    } else headers.set(...random.pick(headerKind === "plain" || random.oneIn(2) ? PLAIN_HEADERS : AWKWARD_HEADERS));
  }
  const content = new Map();
  for (let count = random.below(4); count > 0; count--) {
    const size = random.below(random.pick([4, 60, 60, 300, 300, 5000]));
    const value = random.oneIn(3) ? new Uint8Array(size).fill(random.pick([0, 0xfb, 0xff])) : random.bytes(size);
    content.set(random.text("ab7\0é€😀", random.below(5)), value);
  }
  const object = random.pick(["NOTE", "RSA ENCRYPTED MESSAGE", "My  Record (v2)", "PGP MESSAGE", "X"]);
  return { object, compress: random.oneIn(2), headers, content };
}

/** `whole` cut at random places, into pieces of up to `longest`. */
export function* cut(whole, random, longest) {
  for (let at = 0; at < whole.length; ) {
    const end = at + 1 + random.below(longest);
    yield whole.slice(at, end);
    at = end;
  }
}
