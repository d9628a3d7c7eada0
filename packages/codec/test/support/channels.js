// What mail, chat and config files do to a text. Nothing here is shared with the reader.
import * as carry from "./carriers.js";

const { mapLines } = carry;
const trim = (value) => value.trim();
const isFrame = (line) => /^-----(BEGIN|END) /.test(line);

export function rewrap(text, width, joinChecksum = false) {
  const [, head, body, checksum, end] = /^(.*?\n\n)(.*)(=.{22}==\n)(-----END .*)$/s.exec(text);
  const lines = body.replaceAll("\n", "").match(new RegExp(`.{1,${width}}`, "g")) ?? [];
  return head + lines.join("\n") + (joinChecksum || lines.length === 0 ? "" : "\n") + checksum + end;
}

export function quotedPrintable(text, width = 76) {
  const hex = (character) => `=${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  const encodeLine = (line) => {
    const encoded = line.replace(/[^\t -<>-~]|[ \t]$/g, hex);
    if (encoded.length <= width) return encoded;
    const parts = [""];
    for (const [unit] of encoded.matchAll(/=..|./g)) {
      if (parts.at(-1).length + unit.length >= width) parts.push("");
      parts[parts.length - 1] += unit;
    }
    return parts.join("=\n");
  };
  return Buffer.from(text).toString("latin1").split(/\r?\n/).map(encodeLine).join("\n");
}

export const escapeAs = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
export const utf16be = (text) => Buffer.from(text, "utf16le").swap16();
export const windows1252 = (text) =>
  Buffer.from(text.replaceAll("–", "\x96").replaceAll("—", "\x97").replaceAll("€", "\x80"), "latin1");

export function addMargin(text, margin, { onBegin = margin, onEmpty = margin } = {}) {
  return mapLines(text, (line, index) => (index === 0 ? onBegin : line === "" ? onEmpty : margin) + line);
}

const MARGINS = [
  "    ",
  "\t",
  "> ",
  ">",
  "> > ",
  ">>> ",
  "# ",
  "// ",
  "//",
  "+",
  "-",
  "-- ",
  " * ",
  "REM ",
  "; ",
  "| ",
];
const RARE_MARGINS = ["Ann> ", "web_1  | ", "[12:00:01] app: ", "\u00a0\u00a0", "» ", "&gt; ", "dnl"];

function margin(text, random) {
  const chosen = random.pick(random.oneIn(4) ? RARE_MARGINS : MARGINS);
  const onBegin = random.oneIn(4) ? "" : chosen;
  return addMargin(text, chosen, { onBegin, onEmpty: random.pick([chosen, chosen.trimEnd(), ""]) });
}

/** In the order in which they can befall a text. `plain` marks those that lose the edges of header values. */
const CHANNELS = [
  { name: "rewrap", apply: (text, random) => rewrap(text, random.pick([1, 7, 45, 60, 64, 77, 1e6]), random.oneIn(3)) },
  { name: "end label", apply: (text) => text.replace(/-----END [^\n]*\n$/, "-----END OTHER-----\n") },
  { name: "tight headers", plain: true, apply: (text) => text.replace(/^(\w+): /gm, "$1:") },
  { name: "folded headers", plain: true, apply: (text) => text.replace(/^(Mode: two|Comment: a long) /gm, "$1\n\t") },
  {
    name: "empty lines",
    apply: (text, random) =>
      random.pick([
        () => text.replace("\n\n", "\n"),
        () => text.replaceAll("\n", "\n\n"),
        () => mapLines(text, (line) => (random.oneIn(4) && !line.startsWith("-----BEGIN") ? `${line}\n` : line)),
      ])(),
    plain: true,
  },
  {
    name: "dashes",
    apply: (text, random) => {
      const dashes = random.pick([undefined, undefined, "—–", "—-", "––-", "—", "−−−−−", "‑‑‑‑‑", "—---"]);
      const change = (line) => (dashes ? line.replaceAll("-----", dashes) : `- ${line}`);
      return mapLines(text, (line) => (isFrame(line) ? change(line) : line));
    },
  },
  {
    name: "invisible",
    apply: (text) => text.replace(/^[A-Za-z0-9+/]{40}(?=.*$)/gm, "$&\u200b"),
  },
  { name: "margin", apply: margin },
  { name: "second margin", apply: margin },
  {
    name: "padded",
    apply: (text, random) => {
      const pad = random.pick([" ", "  ", "\t", "\u00a0", " \u200b"]);
      return mapLines(text, (line) => line + pad);
    },
  },
  {
    name: "ragged",
    plain: true,
    apply: (text, random) => mapLines(text, (line, index) => line + " ".repeat(index === 0 ? 3 : random.below(3))),
  },
];

const LINE_ENDS = ["\r\n", "\r", "\r\r\n"];
const lineEnds = (text, random) => {
  const end = random.pick([...LINE_ENDS, undefined]);
  return text.replaceAll("\n", () => end ?? random.pick(["\n", "\r\n"]));
};

function json(text, random) {
  const style = random.pick([/$^/g, /[^\0-\x7f]/g, /[=<>&+]/g, /\//g, /(?<!\\)[-BEGIN]/g]);
  const escaped = JSON.stringify(text).replace(style, (character) => (character === "/" ? "\\/" : escapeAs(character)));
  return `${random.pick(['{"id": 7, "text": ', "TOKEN=", ""])}${escaped}${random.pick(["}", ""])}\n`;
}

/** Each is applied to the result of the channels above. */
const WRAPPERS = {
  "line ends": lineEnds,
  json,
  "json of crlf": (text, random) => json(lineEnds(text, random), random),
  "json of json": (text, random) => JSON.stringify(json(text, random)),
  "quoted json": (text, random) => `> ${json(text, random)}`,
  "quoted-printable": (text, random) => quotedPrintable(text, random.pick([72, 76])).replaceAll("\n", "\r\n"),
  "quoted-printable of quoted": (text, random) => quotedPrintable(addMargin(text, random.pick(["> ", "# ", "    "]))),
  "quoted quoted-printable": (text) => addMargin(quotedPrintable(text), "> "),
  "json of quoted-printable": (text) => JSON.stringify(quotedPrintable(text)),
  "quoted-printable of json": (text) => quotedPrintable(`${JSON.stringify({ text })}\n`),
};

const ENCODINGS = {
  string: (text) => text,
  "utf-8": (text) => Buffer.from(text),
  "utf-16le": (text, random) => Buffer.from(random.pick(["\ufeff", ""]) + text, "utf16le"),
  "utf-16be": (text, random) => utf16be(random.pick(["\ufeff", ""]) + text),
  "windows-1252": (text) => (/[^\0-\xff–—]/.test(text) ? text : windows1252(text)),
};

const PROSE = ["", "", "Écoute:\n\n", "你好\n", "-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA1\n\n"];

/** These come first, on canonical text. With `guess`, the text no longer shows for certain what its headers were. */
const FIRST = {
  "plus signs": { guess: true, leaves: carry.plusToSpace, apply: carry.plusToSpace },
  "page break": {
    apply: (text, random) =>
      carry.interrupt(text, random.pick(["\f", "\fPage 2\n", "\n1\n\n\fkey.txt, page 2 of 2\n\n"]), random.below(99)),
  },
  chat: { apply: (text, random) => `[10:01] ann: ${carry.interrupt(text, "[10:02] ann: ", random.below(99))}` },
  "wrapped headers": { apply: (text, random) => carry.wrapHeaders(text, random.oneIn(2)) },
  "lost dash": { apply: (text, random) => text.replace(random.pick([/^-/, /-(?=\n)/, /-\n/, /-(?=\n$)/]), "") },
  "line numbers": { apply: (text, random) => carry.numbered(text, random.pick([1, 7, 996])) },
  times: { apply: carry.timed },
  table: {
    leaves: trim,
    apply: (text, random) =>
      carry.inTable(
        text,
        ...random.pick([
          [" ", "+"],
          ["| ", " |"],
          ["│ ", " │"],
        ]),
      ),
  },
  "cat -A": { apply: (text) => text.replaceAll("\n", "^M$\n") },
  separator: { apply: (text, random) => text.replaceAll("\n", random.pick(["#012", "|", "; ", "^J", " | ", '","'])) },
  "joined by nothing": { guess: true, apply: (text) => text.replaceAll("\n", "") },
  // Where the new line breaks fall as the old ones did, nothing at all shows that headers were joined.
  refilled: { guess: true, unseen: true, apply: (text, random) => carry.refill(text, random.pick([30, 72, 100, 200])) },
};

/** These lie over one another, and over any other damage. */
const LAYERS = {
  percent: (text, random) => random.pick([carry.percent, (each) => carry.lowerCase(carry.percent(each))])(text),
  form: carry.form,
  markup: (text, random) => random.pick(Object.values(carry.HTML))(text),
  base64: (text, random) =>
    `data: ${random.pick(["", "|\n"])}${carry.base64(`${"..".slice(random.below(3))}\n${text}`, random.pick([19, 64, 76, 1e6]))}`,
  colour: (text, random) => random.pick(Object.values(carry.COLOURS))(text),
  literals: (text, random) => random.pick(Object.values(carry.LITERALS))(text),
  JSON: (text) => `${JSON.stringify({ text })}\n`,
  mail: (text) => quotedPrintable(text),
};

/** The ways that most texts take. They fit any text. */
export const EVERYDAY = {
  plain: (text) => text,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  quoted: (text) => addMargin(text, "> "),
  indented: (text) => addMargin(text, "    "),
  commented: (text) => addMargin(text, "// "),
  logged: carry.timed,
  JSON: (text) => `${JSON.stringify({ text }, null, 2)}\n`,
  URL: (text) => `?text=${carry.percent(text)}`,
  form: carry.form,
  HTML: carry.HTML["br and a line end"],
  "HTML on one line": carry.HTML.br,
  mail: (text) => quotedPrintable(text),
  joined: (text) => text.replaceAll("\n", " "),
  syslog: (text) => text.replaceAll("\n", "#012"),
};

const anyKey = (table, random) => random.pick(Object.keys(table));

/** One of the first kinds or some of the channels, under layers. */
function carriedRoute(random, deepest, fits) {
  const first = random.oneIn(2) ? random.pick(Object.keys(FIRST).filter(fits)) : undefined;
  const channels = first ? [] : CHANNELS.filter(({ name }) => random.oneIn(6) && fits(name));
  const quoted = first && random.oneIn(4);
  const layers = Array.from({ length: random.below(deepest + 1) }, () => anyKey(LAYERS, random));
  // Under Base64 twice, a line break of the inner one may hide the word BEGIN.
  if (layers[0] === "base64" && layers[1] === "base64") layers.pop();
  return {
    names: [first, ...channels.map(({ name }) => name), quoted && "quoted", ...layers].filter(Boolean),
    headers: first || layers.length > 1 || channels.some(({ plain }) => plain) ? "plain" : "awkward",
    // Where kinds lie over one another, one can pass for another, and the reader need only admit that it has guessed.
    guess: FIRST[first]?.guess ?? layers.length + Number(first !== undefined) > 1,
    unseen: FIRST[first]?.unseen,
    leaves: FIRST[first]?.leaves ?? (channels.some(({ plain }) => plain) ? trim : undefined),
    depth: layers.length,
    apply(clean) {
      let text = channels.reduce((before, channel) => channel.apply(before, random), clean);
      if (first) text = FIRST[first].apply(text, random);
      if (quoted) text = addMargin(text.replace(/\n?$/, "\n"), "> ");
      for (const layer of layers) text = LAYERS[layer](text, random);
      return random.pick(PROSE) + text + random.pick(["", "\nRegards\n"]);
    },
  };
}

/**
 * A random route for a text, of so many layers at most. `headers` says which kind of header comes through it unchanged,
 * and `guess` that the label and headers may not. With `unseen` nothing shows that, and `leaves` gives what is left of
 * a value with no sign of the change. A `foreign` text need not have the parts of a message.
 */
export function randomRoute(random, deepest = 2, { foreign = false } = {}) {
  const fits = (name) => !(foreign && /rewrap|page break|chat/.test(name));
  return random.oneIn(2) ? mailedRoute(random, fits) : carriedRoute(random, deepest, fits);
}

/** Some of the channels, perhaps joined, under one of the wrappers and in one of the encodings. */
function mailedRoute(random, fits) {
  const joined = random.oneIn(8);
  const wrapper = random.oneIn(2) ? undefined : random.pick(Object.keys(WRAPPERS));
  // Joining leaves no trace of where tight or folded headers were, nor of margins of which the BEGIN line has none.
  // A margin under quoted-printable can be just like the start of a broken line, so that has tests of its own.
  const quoted = wrapper?.includes("quoted-printable");
  const lost = joined ? /tight|folded|margin/ : quoted ? /margin/ : /^$/;
  const channels = CHANNELS.filter(({ name }) => !lost.test(name) && random.oneIn(4) && fits(name));
  const encoding = random.pick(Object.keys(ENCODINGS));
  return {
    names: [...channels.map(({ name }) => name), joined && "joined", wrapper, encoding].filter(Boolean),
    headers: joined || channels.some(({ plain }) => plain) ? "plain" : "awkward",
    leaves: channels.some(({ plain }) => plain) ? trim : undefined,
    depth: wrapper?.split(" of ").length ?? 0,
    apply(clean) {
      let text = channels.reduce((before, channel) => channel.apply(before, random), clean);
      if (joined)
        text = `${addMargin(text, quoted ? "" : random.pick(["", "  ", "> ", "# "])).replaceAll("\n", " ")}\n`;
      if (wrapper) text = WRAPPERS[wrapper](text, random);
      return ENCODINGS[encoding](random.pick(PROSE) + text + random.pick(["", "\nRegards\n"]), random);
    },
  };
}
