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
