import { expect, test } from "vitest";
import { base64 } from "../../../test/support/carriers.js";
import { EVERYDAY } from "../../../test/support/channels.js";
import { frame } from "../../../test/support/properties.js";
import { cut, randomFrom } from "../../../test/support/random.js";
import { CLEAN, MESSAGE, onLine } from "../../../test/support/reading.js";
import { unarmourEach, unarmourStream } from "../../index.js";

const SIGNS = "=3D%41&amp;<br>\\n\x1b[m\u200b";
const COUNT = 1500;
const BAD = `> -----BEGIN X-----\n> A: ${SIGNS}\n>\n> MQAxAGFi${SIGNS}=${"A".repeat(22)}==${SIGNS}-----END X-----\n`;
const FLOOD = BAD.repeat(COUNT);
const DEEP = EVERYDAY.mail(EVERYDAY.URL(EVERYDAY.HTML(CLEAN)));

const verdictsOf = (text) => [...unarmourEach(text)].map(({ error }) => error?.reason ?? "read");

test("a flood of bad blocks spends the budget, and each block still has its verdict", () => {
  const results = [...unarmourEach(FLOOD)];
  expect([results.length, results[0].error.code]).toEqual([COUNT, "BREACHED_ARMOUR"]);
  expect(results.at(-1).error).toMatchObject({
    code: "LIMIT_EXCEEDED",
    reason: "search-budget-spent",
    line: results.at(-1).line,
  });
});

test("a canonical message is read in the middle of a flood", () => {
  const results = [...unarmourEach(FLOOD + CLEAN + FLOOD)];
  expect([results.length, results[COUNT].message]).toMatchObject([2 * COUNT + 1, MESSAGE]);
});

test("in a flood, a message has tries of its own, and one that needs more is refused by name", () => {
  const everyday = Object.values({ ...EVERYDAY, base64 }).map((carry) => carry(CLEAN));
  const deep = [DEEP, EVERYDAY.mail(EVERYDAY.URL(EVERYDAY.JSON(base64(CLEAN))))];
  const text = FLOOD + [...everyday, ...deep].map((message) => `${BAD.repeat(4)}\n${message}\n\n`).join("");
  const verdicts = verdictsOf(text).filter((_, index) => index >= COUNT && (index - COUNT) % 5 === 4);
  expect(verdicts).toEqual([
    ...everyday.map(() => "read"),
    ...deep.map(() => expect.stringMatching(/^read$|^search-budget-spent$/)),
  ]);
});

test("the text that is read fills the budget again", () => {
  expect(verdictsOf(`${FLOOD}${"Some prose.\n".repeat(2000)}${DEEP}`).at(-1)).toBe("read");
});

test("a flood of other people's blocks is not refused, and leaves our own all their tries", () => {
  const other = `-----BEGIN X-----\n2M2Y8A${SIGNS}\n`;
  const changed = onLine(6, (line) => line.replace(/./, "A")).replace("Version: 1", `Signs: ${SIGNS}`);
  const messages = `${"\n".repeat(320)}${DEEP}\n${EVERYDAY.JSON(changed)}`;
  expect(verdictsOf(other.repeat(COUNT) + messages)).toEqual(["read", "checksum-mismatch"]);
});

test("a mention with somebody's MD5 after it is not refused for the budget", () => {
  const part = `--part\n\n${base64(`key -----BEGIN PUBLIC KEY----- rejected, md5=${"Q".repeat(22)}==\n`)}\n`;
  expect(verdictsOf(part.repeat(COUNT) + CLEAN)).toEqual(["read"]);
});

test.each(["quoted", "JSON", "mail", "HTML"])(
  "a log in which every tenth message is bad keeps within it: %s",
  (name) => {
    const small = frame("1\x001\0ab");
    const ten = [onLine(3, (line) => line.replace("i", "j"), small), ...Array(9).fill(small)]
      .map(EVERYDAY[name])
      .join("\n");
    const verdicts = verdictsOf(`${ten}\n`.repeat(1000));
    expect([verdicts.length, new Set(verdicts)]).toEqual([10_000, new Set(["checksum-mismatch", "read"])]);
  },
);

test("where it runs out does not depend on how the text arrives", async () => {
  const verdicts = [];
  for await (const { type, error } of unarmourStream(cut(FLOOD, randomFrom(1), 700), { keepGoing: true }))
    if (type === "refused") verdicts.push(error.reason);
  expect(verdicts).toEqual(verdictsOf(FLOOD));
});
