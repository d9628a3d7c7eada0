// Each row of "Departures from Perl" in docs/perl.md, put to the Perl module and to us.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { Armour, salvage, unarmourAll } from "@armour/codec";
import { describe, expect, test } from "vitest";
import { hasPerl } from "../../packages/codec/test/perl/oracle.js";
import { root } from "../../scripts/workspace.js";

// Texts and values in this file have one character for each byte.
const bytesOf = (text) => Buffer.from(text, "latin1");

/** What `expression` comes to in Perl, where `$c` is a converter and `$_` is `input`. */
function perl(expression, input = "") {
  const script = `my $c = Convert::ASCII::Armour->new; $_ = do { local $/; <STDIN> };
    print JSON::PP->new->ascii->allow_nonref->encode(eval { ${expression} } // ($@ && "dies"))`;
  const run = spawnSync("perl", ["-MConvert::ASCII::Armour", "-MJSON::PP", "-e", script], { input: bytesOf(input) });
  expect(run.status, String(run.stderr)).toBe(0);
  return JSON.parse(run.stdout);
}

const perlReads = (input) => perl("$c->unarmour($_) || $c->errstr", input);
const perlWrites = (message) => perl(`$c->armour(Object => "X", Content => {a => "b"}, ${message})`);

function weRead(text, options) {
  const converter = new Armour();
  const message = converter.unarmour(bytesOf(text), options);
  if (!message) return converter.lastError.code;
  const fields = Object.entries(message.Content).map(([name, value]) => [name, Buffer.from(value).toString("latin1")]);
  return { ...message, Content: Object.fromEntries(fields) };
}

function weWrite(message) {
  const converter = new Armour();
  return converter.armour({ Object: "X", Content: { a: "b" }, ...message }) ?? converter.lastError.code;
}

const record = (name, value) => `${name.length}\0${value.length}\0${name}${value}`;

/** A message with a right checksum, whatever is in it. */
function textOf({ label = "X", head = "", body = record("a", "b") }) {
  const lines = bytesOf(body)
    .toString("base64")
    .replace(/.{1,76}/g, "$&\n");
  const checksum = createHash("md5").update(bytesOf(body)).digest("base64");
  return `-----BEGIN ${label}-----\n${head}\n${lines}=${checksum}\n-----END ${label}-----\n`;
}

const PLAIN = textOf({});
const WITH_HEADER = textOf({ head: "K: v\n" });
const SECOND = textOf({ label: "Y", body: record("c", "d") });
const ZLIB = deflateSync(record("a", "b")).toString("latin1");
const compressed = (body) => textOf({ label: "COMPRESSED X", body });
const read = (parts) => expect.objectContaining({ Object: "X", Content: { a: "b" }, ...parts });

function expectReading(text, inPerl, here) {
  expect({ perl: perlReads(text), here: weRead(text) }).toEqual({ perl: inPerl, here });
}

/** `inPerl` and `here` are what is written, from the Perl `source` and from its fellow `message`. */
function expectWriting([source, message], inPerl, here) {
  expect({ perl: perlWrites(source), here: weWrite(message) }).toEqual({ perl: inPerl, here });
}

function expectTwoMessages(text, inPerl) {
  expectReading(text, inPerl, "MULTIPLE_MESSAGES");
  expect(unarmourAll(text).map(({ object }) => object)).toEqual(["X", "Y"]);
}

const labelled = (label) => [`Object => "${label}"`, { Object: label }];
const headed = (name, value) => [`Headers => {"${name}" => "${value}"}`, { Headers: { [name]: value } }];

const READING = {
  "CRLF, `> ` before each line, text after END, a hyphen in the label"() {
    for (const text of [PLAIN.replaceAll("\n", "\r\n"), PLAIN.replace(/.*\n/g, "> $&"), `${PLAIN}Bye\n`]) {
      expectReading(text, "Breached Armour.\n", read());
    }
    expectReading(textOf({ label: "X-1" }), "Breached Armour.\n", read({ Object: "X-1" }));
  },
  "No empty line after the headers"() {
    expectReading(WITH_HEADER.replace("\n\n", "\n"), "Checksum Failed.\n", read({ Headers: { K: "v" } }));
  },
  "No empty line and no headers; another label in the END line"() {
    for (const text of [PLAIN.replace("\n\n", "\n"), PLAIN.replace("END X", "END Y")]) {
      expectReading(text, read(), read());
      expect(weRead(text, { strict: true })).toBe("NOT_CANONICAL");
    }
  },
  "A character that is not Base64, such as `*`, added to the body"() {
    const text = PLAIN.replace("MQAx", "MQ*Ax");
    expectReading(text, read(), "BREACHED_ARMOUR");
    expect(weRead(salvage(text)[0].text).Content).toEqual({ a: "b" });
  },
  "Two messages, the first with headers"() {
    expectTwoMessages(WITH_HEADER + SECOND, "Checksum Failed.\n");
  },
  "Two messages, the first without"() {
    expectTwoMessages(PLAIN + SECOND, read({ Content: { c: "d" } }));
  },
  "A bad or cut zlib stream with a right checksum"() {
    for (const body of ["junk", ZLIB.slice(0, -5)]) {
      expectReading(compressed(body), read({ Content: {} }), "BAD_COMPRESSION");
    }
  },
  "Bytes after the zlib stream"() {
    expectReading(compressed(`${ZLIB}x`), read(), "BAD_COMPRESSION");
  },
  "A value shorter than its stated length"() {
    expectReading(textOf({ body: record("a", "bcd").slice(0, -2) }), read(), "INCONSISTENT_CONTENT");
  },
  "A field name twice"() {
    expectReading(textOf({ body: record("a", "first") + record("a", "b") }), read(), "INCONSISTENT_CONTENT");
  },
  "A header name twice"() {
    expectReading(textOf({ head: "K: v\nK: w\n" }), read({ Headers: { K: "w" } }), read({ Headers: { K: "v, w" } }));
  },
  "A word alone in place of a header"() {
    expectReading(textOf({ head: "hello\n" }), read({ Headers: { hello: null } }), "BREACHED_ARMOUR");
  },
  "A header named `0`"() {
    expectReading(textOf({ head: "0: v\n" }), read({ Headers: null }), read({ Headers: { 0: "v" } }));
  },
  "No headers"() {
    expectReading(PLAIN, read({ Headers: null }), read({ Headers: {} }));
  },
  "A label, header or field name that is not ASCII"() {
    const everywhere = (word) => ({ Object: word, Headers: { K: word }, Content: { [word]: "b" } });
    for (const word of ["\xe9", "\xc3\xa9"]) {
      const text = textOf({ label: word, head: `K: ${word}\n`, body: record(word, "b") });
      expectReading(text, everywhere(word), everywhere("é"));
    }
  },
  "Any failure"() {
    const converter = new Armour();
    converter.unarmour("prose");
    expect([perlReads("prose"), converter.errstr()]).toEqual(["Breached Armour.\n", "Breached Armour."]);
  },
};

const WRITING = {
  "Several fields or headers"() {
    const byRun = (part) => [1, 2, 3].map(() => perlWrites(`${part} => {map { $_ => 1 } "aa".."dz"}`));
    for (const part of ["Content", "Headers"]) expect(new Set(byRun(part)).size).toBeGreaterThan(1);
    const written = textOf({ head: "Z: 1\nA: 2\n", body: record("z", "1") + record("a", "2") });
    expect(weWrite({ Headers: { Z: 1, A: 2 }, Content: { z: 1, a: 2 } })).toBe(written);
  },
  "The numbers `0.1 + 0.2` and `1e15`"() {
    const holding = (digits) => textOf({ body: record("a", digits) });
    const sum = ["Content => {a => 0.1 + 0.2}", { Content: { a: 0.1 + 0.2 } }];
    expectWriting(sum, holding("0.3"), holding("0.30000000000000004"));
    expectWriting(["Content => {a => 1e15}", { Content: { a: 1e15 } }], holding("1e+15"), holding("1000000000000000"));
  },
  "Characters from U+0080 to U+00FF in a field's name or value"() {
    const holding = (word) => textOf({ body: record(word, word) });
    const given = ["Content => {chr(0xe9) => chr(0xe9)}", { Content: { é: "é" } }];
    expectWriting(given, holding("\xe9"), holding("\xc3\xa9"));
    expect(weWrite({ Content: { a: Uint8Array.of(0xe9) } })).toBe(perlWrites("Content => {a => chr(0xe9)}"));
  },
  "Characters above U+00FF there"() {
    const euro = "\xe2\x82\xac";
    expectWriting(
      ["Content => {a => chr(0x20ac)}", { Content: { a: "€" } }],
      "dies",
      textOf({ body: record("a", euro) }),
    );
    expectWriting(
      ["Content => {chr(0x20ac), 1}", { Content: { "€": 1 } }],
      "dies",
      textOf({ body: record(euro, "1") }),
    );
  },
  "An undefined field; a hyphen in the label"() {
    expect(perlReads(perlWrites("Content => {a => undef}"))).toBe("Inconsistent content.\n");
    expect(perlReads(perlWrites('Object => "X-1"'))).toBe("Breached Armour.\n");
    expect([{ Content: { a: undefined } }, { Object: "X-1" }].map(weWrite)).toEqual(["INVALID_INPUT", "INVALID_INPUT"]);
  },
  "The label `COMPRESSED X`, not compressed"() {
    const text = textOf({ label: "COMPRESSED X" });
    expectWriting(labelled("COMPRESSED X"), text, "INVALID_INPUT");
    expect(perlReads(text)).toEqual(read({ Content: {} }));
  },
  "An empty label"() {
    expectWriting(labelled(""), textOf({ label: "UNKNOWN  DATA" }), "INVALID_INPUT");
  },
  "The label `0`"() {
    expectWriting(labelled("0"), textOf({ label: "UNKNOWN  DATA" }), textOf({ label: "0" }));
  },
  "A label that starts or ends with a space"() {
    for (const label of [" X", "X "]) expectWriting(labelled(label), textOf({ label }), "INVALID_INPUT");
  },
  "A label or header name that is not ASCII"() {
    expectWriting(labelled("é"), textOf({ label: "\xc3\xa9" }), "INVALID_INPUT");
    expectWriting(headed("é", "v"), textOf({ head: "\xc3\xa9: v\n" }), "INVALID_INPUT");
  },
  "A header name with a space, hyphen or colon first"() {
    for (const name of [" K", "-K", ":K"])
      expectWriting(headed(name, "v"), textOf({ head: `${name}: v\n` }), "INVALID_INPUT");
  },
  "A header name with both a colon and a space"() {
    const holding = (name) => textOf({ head: `${name}: v\n` });
    for (const name of ["K L:M", "K: L"]) expectWriting(headed(name, "v"), holding(name), "INVALID_INPUT");
    expect(perlReads(holding("K L:M"))).toEqual(read({ Headers: { "K L:M": "v" } }));
    expect(perlReads(holding("K: L"))).toEqual(read({ Headers: { K: "L: v" } }));
    for (const name of ["dc:title", "Made By"]) expectWriting(headed(name, "v"), holding(name), holding(name));
  },
  "A line break in a header's value"() {
    expectWriting(headed("K", "v\nL: w"), textOf({ head: "K: v\nL: w\n" }), "INVALID_INPUT");
  },
  "Any other control character there, but the tab"() {
    expectWriting(headed("K", "\x1b"), textOf({ head: "K: \x1b\n" }), "INVALID_INPUT");
  },
};

const withPerl = test.runIf(hasPerl || process.env.REQUIRE_PERL);

// The UTF-8 of à and of 😅 ends with 0xA0 and 0x85, which some of Perl's patterns take for white space.
withPerl.each(["Zoë", "voilà", "名前\t😅"])("the header value %s is no departure: both write its UTF-8", (value) => {
  const utf8 = (text) => Buffer.from(text).toString("latin1");
  const [source, message] = headed("K", value);
  const text = utf8(weWrite(message));
  expect(text).toBe(perlWrites(source));
  expectReading(text, read({ Headers: { K: utf8(value) } }), read({ Headers: { K: value } }));
});

describe.each([
  ["Reading", READING],
  ["Writing", WRITING],
])("%s", (heading, rows) => {
  test("the manual's table has just these rows", () => {
    const sections = readFileSync(join(root, "docs/perl.md"), "utf8").split(/^### /m);
    const table = sections.find((section) => section.startsWith(`${heading}\n`)).match(/^\|.*/gm);
    expect(table.slice(2).map((row) => row.split("|")[1].trim())).toEqual(Object.keys(rows));
  });

  withPerl.each(Object.keys(rows))("%s", (row) => rows[row]());
});
