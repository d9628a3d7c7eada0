import { describe, expect, test, vi } from "vitest";
import { platform } from "#platform";
import { base64 } from "../../../test/support/carriers.js";
import { EVERYDAY, quotedPrintable } from "../../../test/support/channels.js";
import { AFTER_CUT, CERTIFICATES, MENTIONS } from "../../../test/support/neighbours.js";
import { CLEAN, MESSAGE, refusal } from "../../../test/support/reading.js";
import { armour, unarmour, unarmourEach } from "../../index.js";

const outline = (text) => [...unarmourEach(text)].map(({ message, error }) => error?.code ?? message.object);
const pem = (...lines) => `-----BEGIN CERTIFICATE-----\n${lines.join("\n")}\n-----END CERTIFICATE-----\n`;

describe.each(Object.entries(EVERYDAY))("%s", (_, carry) => {
  test("no root certificate is ours", () => {
    expect(unarmour(carry(CERTIFICATES.join("") + CLEAN))).toMatchObject(MESSAGE);
  });

  test.each(MENTIONS)("%j is not ours", (mention) => {
    expect(refusal(carry(mention)).code).toBe("NO_MESSAGE");
  });

  test.each([false, true])("a cut message is ours, whatever follows the cut (compressed: %s)", (compress) => {
    const text = armour({ headers: { Version: "1" }, content: { a: "value ".repeat(9) }, compress });
    for (const after of AFTER_CUT) {
      const cut = text.slice(0, text.indexOf("\n\n") + 14) + after;
      expect(outline(`${carry(cut)}\n${CLEAN}`), after).toEqual(["BREACHED_ARMOUR", "NOTE"]);
    }
  });
});

describe.each(["one<br>two", "one\\ntwo\\nthree", "one%0Atwo", `rsa ${"AbCd".repeat(20)}`])("the header %s", (Note) => {
  const carriers = [EVERYDAY.quoted, EVERYDAY.JSON, EVERYDAY.URL];

  test("is no line of the body in a cut message", () => {
    const cut = armour({ headers: { Note }, content: { a: "value ".repeat(40) } }).slice(0, -200);
    for (const carry of carriers) expect(outline(carry(cut))).toEqual(["BREACHED_ARMOUR"]);
  });

  test("nor in one that is read a window at a time", () => {
    const long = armour({ headers: { Note }, content: { a: new Uint8Array(900_000) } });
    for (const carry of [...carriers, EVERYDAY.joined]) expect(unarmour(carry(long)).headers.get("Note")).toBe(Note);
  });
});

test.each([
  ["digits", pem("MIIC", "MDExNDIzNTk1")],
  ["a record", pem("MIIC", "MQAxAGFi")],
  ["a record, after a header", pem("Comment: none", "MIIC".repeat(16), "MQAxAGFi")],
])("a later line that decodes to %s shows nothing", (_, other) => {
  for (const carry of [EVERYDAY.plain, EVERYDAY.quoted, EVERYDAY.JSON, EVERYDAY.HTML, EVERYDAY.joined])
    expect(outline(carry(other) + CLEAN)).toEqual(["NOTE"]);
});

test("a record after the one empty line is the body's first, whatever stands in the head", () => {
  const cut = CLEAN.replace("-----\n", "-----\nsent from my phone\n").replace(/^=.*/ms, "");
  for (const carry of [EVERYDAY.plain, EVERYDAY.quoted, EVERYDAY.JSON])
    expect(outline(`${carry(cut)}\n${CLEAN}`)).toEqual(["BREACHED_ARMOUR", "NOTE"]);
});

test("a COMPRESSED label counts only on a BEGIN line of its own", () => {
  const line = "-----BEGIN COMPRESSED NOTE-----";
  expect(outline(`> ${line}\n> Version: 1\n${CLEAN}`)).toEqual(["BREACHED_ARMOUR", "NOTE"]);
  expect(refusal(line.slice(0, -7)).code).toBe("BREACHED_ARMOUR");
  for (const mention of [
    `It starts with ${line}\n`,
    `Starts with: ${line}\n`,
    `Hi, ${line}\n`,
    `${line} comes first.\n`,
    "<p>It starts with =\n-----BEGIN COMPRESSED <o:p></o:p></p>\n<p>NOTE-----, and a ticket.</p>\n",
  ])
    expect(outline(mention + CLEAN)).toEqual(["NOTE"]);
});

describe.each([
  "It starts with -----BEGIN COMPRESSED NOTE-----\n",
  'Look for "-----BEGIN COMPRESSED NOTE-----"\n',
  "Оно начинается с -----BEGIN COMPRESSED NOTE-----\n",
])("the sentence %j is a mention", (sentence) => {
  const attachment = (padding) => `Content-Transfer-Encoding: base64\n\n${base64(CERTIFICATES[0] + padding)}\n`;
  const { syslog: _, ...ways } = EVERYDAY;

  test.each([
    ["above a message", `${sentence}\n${CLEAN}`],
    ["twice over", `${sentence}\n${sentence}\n${CLEAN}`],
    ["above a message under Base64", `${sentence}\n${base64(CLEAN)}`],
    ...["", "\n", "\n\n"].map((more) => [
      `after an attachment that ends with ${more.length} more`,
      CLEAN + attachment(more) + sentence,
    ]),
  ])("%s", (_, text) => {
    for (const [way, carry] of Object.entries(ways)) expect(outline(carry(text)), way).toEqual(["NOTE"]);
  });
});

test("words that the next line has too are a margin, and no sentence", () => {
  const cut = "host app: -----BEGIN COMPRESSED NOTE-----\nhost app: Version: 1\n";
  expect(outline(cut + CLEAN)).toEqual(["BREACHED_ARMOUR", "NOTE"]);
});

test("a checksum of another length is not ours", () => {
  expect(refusal(pem("MIIC", `=${"A".repeat(38)}==`)).code).toBe("NO_MESSAGE");
});

test.each(["HTML", "URL"])("an attribute's equals sign does not open a checksum: %s", (way) => {
  const other = pem("MIIC", "<p class=Note><span>1lOWqzzIQNph91Oj9w==");
  expect(refusal(EVERYDAY[way](other)).code).toBe("NO_MESSAGE");
});

describe("a body whose first record is split over narrow lines", () => {
  const narrow = (text) => text.replace(/^[\w+/]+=*$/gm, (line) => line.replace(/.{3}(?=.)/g, "$&\n"));

  test("is ours by a checksum that has a soft line break before its padding", () => {
    const lettered = narrow(CLEAN).replace(/^(?=.)/gm, "dnl ");
    const mail = lettered.replaceAll("=", "=3D").replace(/=3D=3D(?=\ndnl -)/, "=\n$&");
    expect(unarmour(mail)).toMatchObject(MESSAGE);
  });

  test.each(["dnl ", "10:02:33 "])(
    "is ours under the margin %j, though its checksum is beyond the window",
    (margin) => {
      const long = narrow(armour({ content: { a: new Uint8Array(400_000) } })).replace(/^(?=.)/gm, margin);
      expect(unarmour(long).content.get("a")).toHaveLength(400_000);
    },
  );
});

test("other people's armour and mentions are never decoded", () => {
  const decode = vi.spyOn(platform, "decodeBase64");
  const codes = outline(
    EVERYDAY.quoted(MENTIONS.join("") + CERTIFICATES.filter((each) => each.length < 2000).join("")),
  );
  const { calls } = decode.mock;
  decode.mockRestore();
  expect([codes, calls.length]).toEqual([["NO_MESSAGE"], 0]);
});

test("a label may have the word BEGIN, under Base64 too", () => {
  expect(unarmour(base64(armour({ object: "BEGIN HERE", content: { a: "b" } }))).object).toBe("BEGIN HERE");
});

test("the soft line breaks of a certificate that was mailed three times are no checksum", () => {
  for (const certificate of CERTIFICATES) {
    const text = [1, 2, 3].reduce((mail) => quotedPrintable(mail), EVERYDAY.URL(certificate));
    expect(refusal(text).code).toBe("NO_MESSAGE");
  }
});

test("a cut message is ours under quoted-printable that has no =3D, wherever its lines are broken", () => {
  const cut = (message) => armour(message).replace(/\n=.*/s, "");
  // Its bare equals sign speaks against quoted-printable too.
  const neighbour = cut({ headers: { Link: "?b=c" }, content: { a: "value ".repeat(3) } });
  for (let length = 1; length < 76; length++) {
    const url = encodeURIComponent(cut({ object: "X".repeat(length), content: { a: "value ".repeat(20) } }));
    const text = `${neighbour}\n\n${quotedPrintable(url.replace(/%../g, (code) => code.toLowerCase()))}`;
    expect(outline(text), `a label of ${length}`).toEqual(["BREACHED_ARMOUR", "BREACHED_ARMOUR"]);
  }
});
