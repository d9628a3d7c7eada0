import { gzipSync } from "node:zlib";
import { armour } from "@armour/codec";
import { describe, expect } from "vitest";
import { BIG, BIG_TEXT, breakChecksum, has, noise, ONE, TWO_FIELDS, test } from "./command.js";
import KEY from "./throwaway-key.json";

const hintOf = ({ err }) => /^hint: (.*)/m.exec(err)[1];
const block = (label, rest) => `-----BEGIN ${label}-----\n${rest}\n-----END ${label}-----\n`;
const LONG = armour({ content: { a: noise(300) } });

test.for([
  ["a PGP block", block("PGP MESSAGE", "\nhQEMA1234567\n=abcd"), /gpg/],
  ["a certificate", block("CERTIFICATE", "MIIBszCCAVmg"), /openssl/],
  ["nothing", "", /check the file/],
  ["prose", "Dear all,", /armour encode/],
  ["a lost start", LONG.slice(LONG.indexOf("\n")), /its start is lost/],
  ["a lost end", LONG.slice(0, 200), /its end is lost/],
  ["a lost checksum", LONG.replace(/^=.{24}\n/m, ""), /starts with "="/],
  ["a stray character", LONG.replace(/^([\w+/]{30})./m, "$1*"), /compare that line/],
  ["a label that says COMPRESSED", ONE.replaceAll("NOTE", "COMPRESSED NOTE"), /label was changed/],
])("the hint for %s fits it", ([, text, hint], { box }) => {
  expect(hintOf(box.run(["decode"], text))).toMatch(hint);
});

test.for([
  ["a lost start", LONG.slice(LONG.indexOf("\n"))],
  ["a lost END line", LONG.slice(0, LONG.indexOf("-----END"))],
  ["no frame and no line breaks", LONG.replace(/-----.*|\n/g, "")],
  ["JSON that was hard-wrapped", JSON.stringify(LONG).replace(/.{20}/g, "$&\n")],
])("the hint for %s names salvage, which then recovers it", ([, text], { box }) => {
  for (const command of ["decode", "repair"]) expect(hintOf(box.run([command], text))).toMatch("salvage recovers");
  expect(box.run(["salvage"], text).out).toBe(LONG.replaceAll(" DATA-", " SALVAGED-"));
});

test.for([
  ["nothing", "", []],
  ["a PGP block", block("PGP MESSAGE", "\nhQEMA1234567\n=abcd"), []],
  ["a certificate", block("CERTIFICATE", "MIIBszCCAVmg"), []],
  ["prose", "Dear all,", []],
  ["a lost checksum", LONG.replace(/^=.{24}\n/m, ""), []],
  ["a lost end of the body", LONG.slice(0, 200), []],
  ["a changed body", breakChecksum(LONG), []],
  ["a cut message between two good ones", `${ONE}${LONG.slice(0, 200)}\n${TWO_FIELDS}`, []],
  ["a cut message on one line with a good one", JSON.stringify([LONG.slice(0, 200), ONE]), []],
  ["a body that starts later than the message's", LONG.replace("-\n\n", `-\n\n${"A".repeat(76)}\n`), []],
  ["a limit", ONE, ["--max-size", "1"]],
  ["a body that arrived intact", ONE.replaceAll("NOTE", "COMPRESSED NOTE"), []],
  ["a refusal by --strict", ONE.replaceAll("\n", "\r\n"), ["--strict"]],
])("the hint for %s does not name salvage", ([, text, flags], { box }) => {
  expect(hintOf(box.run(["decode", ...flags], text))).not.toMatch("salvage");
});

test("of several bad messages, salvage is named for those that it recovers", ({ box }) => {
  const [cut, unended] = [LONG.slice(0, 200), ONE.slice(0, ONE.indexOf("-----END"))];
  const { err } = box.run(["decode", "--each", "--json"], [cut, unended, TWO_FIELDS, cut].join("\n"));
  expect(err.match(/^hint: .*/gm).map((hint) => hint.includes("salvage"))).toEqual([false, true, false]);
});

test.for([
  ["in lines", (text) => text],
  ["on one line", (text) => text.replaceAll("\n", " ")],
  ["in JSON", JSON.stringify],
])("salvage is not named for a cut message that another's body follows, %s", ([, carry], { box }) => {
  const start = armour({ headers: { A: "b" }, content: { a: noise(900) } })
    .split("\n")
    .slice(0, 6);
  const text = carry([...start, "And here is the other one.", ...TWO_FIELDS.split("\n").slice(2, -2)].join("\n"));
  expect(hintOf(box.run(["decode"], text))).not.toMatch("salvage");
  expect(box.run(["salvage"], text).out).toBe(TWO_FIELDS.replaceAll(" DATA-", " SALVAGED-"));
});

describe("Crypt::RSA", () => {
  test.for(["decode", "inspect", "verify", "repair", "salvage"])("%s names a key file", (command, { box }) => {
    const { status, out, err } = box.run([command], KEY.private);
    expect([status, out + err]).toEqual([1, expect.stringContaining("Crypt::RSA private key, which armour rsa reads")]);
    expect(out + err).not.toMatch(/encode|\d{9}/);
  });

  test.for([
    ["a public key in UTF-16", Buffer.from(`\ufeff${KEY.public}`, "utf16le"), /rsa verify/],
    ["a mention of the class", "use Crypt::RSA::Key::Private;", /armour encode/],
  ])("the hint for %s fits it", ([, text, hint], { box }) => {
    expect(hintOf(box.run(["decode"], text))).toMatch(hint);
  });

  test("inspect says what opens a message", ({ box }) => {
    const message = (field, Scheme) => armour({ headers: { Scheme }, content: { [field]: "x" } });
    box.write("a b", message("Cyphertext", "Crypt::RSA::ES::OAEP") + message("Signature", "Crypt::RSA::SS::PSS") + ONE);
    const piped = message("Cyphertext", "Crypt::RSA::ES::PKCS1v15") + message("Signature", "Crypt::RSA::SS::PKCS1v15");
    expect(box.run(["inspect", "a b", "-"], piped).out.match(/armour rsa.*/g)).toEqual([
      "armour rsa decrypt -k KEY 'a b'",
      "armour rsa verify -k KEY --signature 'a b' DATA",
      "armour rsa decrypt -k KEY --scheme pkcs1v15 FILE",
      "armour rsa verify -k KEY --scheme pkcs1v15 --signature FILE DATA",
    ]);
  });
});

test("for an input that is too large to try, salvage is only a thing to try", ({ box }) => {
  expect(hintOf(box.run(["decode"], BIG_TEXT.slice(0, 1_000_000)))).toMatch(/if only .* try armour salvage/);
});

test("the hint for a failed checksum tells of ?, before a search for typos and after", ({ box }) => {
  for (const flags of [[], ["--mend-typo"]]) {
    expect(hintOf(box.run(["decode", ...flags], breakChecksum(ONE)))).toMatch("paper copy, type ?");
  }
});

test.for([
  [["-t", "X-509"], /no hyphen/],
  [["-t", "COMPRESSED A"], /needs -z/],
  [["-H", "-A: b"], /header's name/],
  [["-H", "A: \x1b"], /one line of text/],
  [["-H", "A: 1", "-H", "A: 2"], /each header once/],
  [["-f", "a=1", "-f", "a=2"], /a name of its own/],
])("the hint for encode %j fits it", ([flags, hint], { box }) => {
  expect(hintOf(box.run(["encode", ...flags]))).toMatch(hint);
});

describe("input in another form", () => {
  test.for([
    ["gzip", "gzip < m", /is gzip data/],
    ["xz", "xz < m", /is xz data/],
    ["bzip2", "bzip2 < m", /is bzip2 data/],
    ["zip", "zip -q - m | cat", /is a zip archive.*\.docx/],
    ["xxd", "xxd m", /is a hex dump/],
    ["xxd", "xxd -p -u m", /is hex$/m],
    ["xxd", "xxd -i < m", /is hex$/m],
    ["xxd", "od -An -v -tx1 m", /is hex$/m],
  ])("is named, with a line that undoes it: %s, %s", ([program, make, name], { box, skip }) => {
    skip(!has(program));
    box.write("m", LONG);
    const refused = box.shell(`${make} > FILE; armour decode FILE`);
    expect(refused).toMatchObject({ status: 1, err: expect.stringMatching(name) });
    expect(box.shell(hintOf(refused).split(": ").at(-1)).bytes).toEqual(noise(300));
  });

  test.for(["inspect", "verify", "verify --json", "repair", "salvage"])("is named by %s too", (command, { box }) => {
    const { status, out, err } = box.run(command.split(" "), gzipSync(LONG));
    expect([status, out + err]).toEqual([1, expect.stringContaining("the input is gzip data")]);
  });

  test("is named even where scraps of the message show through it", ({ box }) => {
    const stored = gzipSync(armour({ content: { a: noise(200_000) } }), { level: 0 });
    expect(box.run(["decode"], stored).err).toMatch(/^armour: <stdin>:\d+: .*the input is gzip data$/m);
  });

  test.for([
    ["prose after a hash", `${noise(20).toString("hex")}\nis the hash of the release`, /no "-----BEGIN" line$/m],
    ["a damaged message after much hex", `${noise(200).toString("hex")}\n${breakChecksum(ONE)}`, /--mend-typo/],
  ])("is not blamed for %s", ([, text, fault], { box }) => {
    const { err } = box.run(["decode"], text);
    expect([err, err.includes("hex")]).toEqual([expect.stringMatching(fault), false]);
  });
});

describe.for(["decode", "inspect"])("the hint of %s for a failed checksum", (command) => {
  const damaged = (size, compress) => breakChecksum(armour({ content: { a: noise(size) }, compress }));
  const offers = (box, text, ...flags) => hintOf(box.run([command, ...flags], text)).includes("--mend-typo");
  const PROSE = "Some words of a long mail.\n".repeat(1000);

  test.for([false, true])("offers --mend-typo up to 4 KiB of body, with compress %s", (compress, { box }) => {
    expect([4000, 4300].map((size) => offers(box, PROSE + damaged(size, compress) + PROSE))).toEqual([true, false]);
  });

  test("goes by the body, whatever its lines or its content come to", ({ box }) => {
    const packed = breakChecksum(armour({ content: { a: "a".repeat(100_000) }, compress: true }));
    const joined = damaged(9000, false).replaceAll("\n", " ");
    expect([offers(box, PROSE + packed), offers(box, joined)]).toEqual([true, false]);
  });

  test("offers it for a message that lies across two reads of a file", ({ box }) => {
    box.write("in", `${"x".repeat(256 * 1024 - 2000)}\n${damaged(3000, false)}`);
    expect(offers(box, "", "in")).toBe(true);
  });

  test("does not offer what was already given", ({ box }) => {
    expect(offers(box, damaged(10, false), "--mend-typo")).toBe(false);
  });
});

test("the hint of repair offers --mend-typo for a small body, and not for a large one", ({ box }) => {
  const hints = [ONE, BIG_TEXT].map((text) => hintOf(box.run(["repair"], breakChecksum(text))));
  expect(hints.map((hint) => hint.includes("--mend-typo"))).toEqual([true, false]);
});

describe.for([
  ["a lost character", (text) => text.replace(/^([\w+/]{70})[\w+/]/m, "$1")],
  ["a character that is not Base64", (text) => text.replace(/^([\w+/]{70})[\w+/]/m, "$1*")],
  ["a character lost from the checksum", (text) => text.replace(/^=./m, "=")],
])("%s, whose line is known,", ([, slip]) => {
  test.for([false, true])(
    "is offered --mend-typo past 4 KiB, which then mends it; compress %s",
    (compress, { box }) => {
      const text = slip(armour({ content: { a: noise(9000) }, compress }));
      for (const command of ["decode", "inspect", "repair"])
        expect(hintOf(box.run([command], text))).toMatch("--mend-typo");
      expect(box.run(["decode", "--mend-typo"], text)).toMatchObject({ status: 0, bytes: noise(9000) });
    },
  );

  test.for(["decode", "repair"])("is not offered it by %s in a body of megabytes", (command, { box }) => {
    for (const text of [BIG_TEXT, armour({ content: { a: BIG }, compress: true })]) {
      expect(hintOf(box.run([command], slip(text)))).not.toMatch("--mend-typo");
    }
  });
});

test("the offer of --mend-typo goes by each message's own size", ({ box }) => {
  const { err } = box.run(["inspect"], [BIG_TEXT, ONE, BIG_TEXT].map(breakChecksum).join(""));
  expect(err.match(/^hint: .*/gm).map((hint) => hint.includes("--mend-typo"))).toEqual([false, true, false]);
});
