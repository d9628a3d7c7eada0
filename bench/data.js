// The benchmark's inputs. They are the same in every run.
import { createCipheriv } from "node:crypto";

export const MiB = 2 ** 20;

export function noise(size) {
  return createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(size));
}

/** Made-up program text. As in the real thing, a few words are common and each function has its own variables. */
export function sourceText(size) {
  let state = 1;
  const random = () => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return state / 2 ** 32;
  };
  const pick = (list) => list[Math.floor(list.length * random() ** 3)];
  const syllable = () => pick([..."tsrnldcmpfgbvk"]) + pick([..."eaiou"]) + pick(["", "n", "r", "st", "l", "x"]);
  const words = Array.from({ length: 4000 }, () => syllable() + syllable());
  const shapes = [
    "  const $ = $.#($, $);",
    "  if ($ === undefined) return $;",
    "  for (const $ of this.#) {\n    $.push($.#);\n  }",
    "  // The # of a # is not # until the # has been #.",
    '  throw new Error("cannot # the #: " + $);',
    "  $.# = await #($, { #: true });",
  ];
  const text = Buffer.alloc(size);
  for (let at = 0; at < size; ) {
    const locals = Array.from({ length: 5 }, () => pick(words));
    const lines = Array.from({ length: 4 + random() * 20 }, () => pick(shapes));
    const body = `export function #($, $) {\n${lines.join("\n")}\n}\n\n`;
    at += text.write(
      body.replace(/[$#]/g, (slot) => pick(slot === "$" ? locals : words)),
      at,
    );
  }
  return text;
}

/** A made-up mailbox and log: quoted prose, HTML, attachments, URLs and JSON, with no message of ours. */
export function mailAndLogs(size) {
  const prose = sourceText(2 * MiB)
    .toString()
    .replace(/[^a-z\n]+/g, " ");
  const bytes = noise(MiB);
  const parts = [];
  for (let index = 0, length = 0; length < size; index++) {
    const words = prose.slice((index * 1500) % MiB).slice(0, 1500);
    const attached = bytes.subarray((index * 2000) % (MiB - 2000)).subarray(0, 2000);
    const time = new Date(1.7e12 + index * 1e5).toISOString();
    const request = (number) =>
      `${time} web[${number}]: GET /a?next=%2Fitem%2F${index}&n=${number} {"user":"u${index}","note":"a\\nb"}\n`;
    const part = [
      `From u${index}@example.org ${time}\nSubject: Re: build ${index}\n\n-----Original Message-----\n`,
      words.replace(/^/gm, "> "),
      `\n--part\nContent-Type: text/html\n\n<div class=3D"a">${words.slice(0, 500).replaceAll("\n", "&nbsp;<br>=\n")}</div>`,
      `\n--part\nContent-Transfer-Encoding: base64\n\n${attached.toString("base64").replace(/.{1,76}/g, "$&\n")}--part--\n`,
      ...Array.from({ length: 25 }, (_, number) => request(number)),
    ].join("");
    parts.push(part);
    length += part.length;
  }
  return parts.join("");
}
