// What forms, web pages, programs, logs and printers do to a text. Nothing here is shared with the reader.

const linesOf = (text) => text.replace(/\n$/, "").split("\n");
export const mapLines = (text, change) => `${linesOf(text).map(change).join("\n")}\n`;
export const fold = (text, width, lineEnd = "\n") => text.replace(new RegExp(`.{1,${width}}`, "g"), `$&${lineEnd}`);

export const percent = (text) => encodeURIComponent(text);
export const form = (text) => String(new URLSearchParams({ id: 1, text }));
export const lowerCase = (encoded) => encoded.replace(/%../g, (escaped) => escaped.toLowerCase());
export const plusToSpace = (text) => text.replaceAll("+", " ");
export const base64 = (text, width = 76, lineEnd = "\n") => fold(Buffer.from(text).toString("base64"), width, lineEnd);

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
export const escapeHtml = (text) => text.replace(/[&<>"']/g, (character) => ENTITIES[character]);

export const HTML = {
  br: (text) => `<div>${escapeHtml(text).replaceAll("\n", "<br>")}</div>`,
  "br and a line end": (text) => `<p>${escapeHtml(text).replaceAll("\n", "<br />\n")}</p>\n`,
  div: (text) => linesOf(escapeHtml(text)).reduce((html, line) => `${html}<div dir="ltr">${line || "<br>"}</div>`, ""),
  "p and span": (text) =>
    mapLines(escapeHtml(text), (line) => `<p class=Note><span>${line || "&nbsp;"}<o:p></o:p></span></p>`),
  "XML with CR": (text) => `<key>${escapeHtml(text).replaceAll("\n", "&#xD;\n")}</key>`,
  attribute: (text) => `<input value="${escapeHtml(text).replaceAll("\n", "&#10;").replaceAll("+", "&#43;")}">`,
};

/** As `git diff` and `grep` colour text. */
export const COLOURS = {
  lines: (text) => mapLines(text, (line) => `\x1b[32m${line}\x1b[m`),
  words: (text) => text.replace(/BEGIN|END/g, "\x1b[01;31m\x1b[K$&\x1b[m\x1b[K"),
};

const literal = (line, quote) =>
  quote + JSON.stringify(line).slice(1, -1).replaceAll('\\"', '"').replaceAll(quote, `\\${quote}`) + quote;
const literals = (text, quote) => linesOf(text).map((line) => literal(`${line}\n`, quote));

export const LITERALS = {
  "console.log": (text) => `{\n  key: ${literals(text, "'").join(" +\n    ")}\n}\n`,
  Java: (text) => `String key = ${literals(text, '"').join("\n    + ")};\n`,
  C: (text) => `char *key =\n  ${literals(text, '"').join("\n  ")};\n`,
  properties: (text) =>
    `key=${literal(text, "`")
      .slice(1, -1)
      .replace(/[:=#!]/g, "\\$&")}\n`,
  "YAML in double quotes": (text) => {
    const pieces = JSON.stringify(text).match(/(?:\\u....|\\.|.){1,60}/g);
    return `key: ${pieces.map((piece) => piece.replace(/^ /, "\\ ")).join("\\\n  ")}\n`;
  },
};

export const numbered = (text, first = 1) =>
  mapLines(text, (line, index) => `${String(first + index).padStart(6)}\t${line}`);
export const timed = (text) =>
  mapLines(text, (line, index) => `${new Date(1.7e12 + index * 9876).toISOString()} app[7]: ${line}`);

/** A table's cell, padded to its widest line. */
export function inTable(text, left, right) {
  const width = Math.max(...linesOf(text).map(({ length }) => length));
  return mapLines(text, (line) => left + line.padEnd(width) + right);
}

/** Puts `stray` before the line at `index` of the body and the checksum, counted round. */
export function interrupt(text, stray, index) {
  const lines = text.split("\n");
  const body = lines.indexOf("") + 1;
  const at = body + (index % (lines.length - 1 - body));
  return lines.with(at, stray + lines[at]).join("\n");
}

/** Joins the lines with spaces and fills them to a width, as `fmt` and Markdown do. */
export function refill(text, width) {
  const lines = [""];
  for (const word of text.trim().split(/\s*\n\s*|(?<! ) (?! )/)) {
    if (lines.at(-1) !== "" && lines.at(-1).length + word.length >= width) lines.push("");
    lines.push(`${lines.pop()} ${word}`.trimStart());
  }
  return `${lines.join("\n")}\n`;
}

/** Wraps long headers at spaces, with no indentation. */
export const wrapHeaders = (text, keepSpace) => text.replace(/^(\w+: .{50,64}) (?=\S)/gm, keepSpace ? "$1 \n" : "$1\n");

/** One slip of the hand in the body or the checksum, and the text's line that has it. */
export function slip(text, random) {
  const start = text.indexOf("\n\n") + 2;
  const places = [...text.slice(start, text.lastIndexOf("-----END")).matchAll(/[^\n=]/g)];
  const at = start + random.pick(places).index;
  const letter = random.pick([..."AZaz09+/*"].filter((each) => each !== text[at]));
  const swap = /[\n=]/.test(text[at + 1]) || text[at + 1] === text[at] ? [1, letter] : [2, text[at + 1] + text[at]];
  const [removed, added] = random.pick([[1, letter], [1, ""], [0, letter], swap]);
  return { text: text.slice(0, at) + added + text.slice(at + removed), line: text.slice(0, at).split("\n").length };
}
