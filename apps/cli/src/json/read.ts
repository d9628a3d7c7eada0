import type { MessageInput, StreamValue } from "@armour/codec";
import type { Input } from "../io/input.js";
import { Spool } from "../io/spool.js";
import { JsonScanner } from "./scanner.js";

interface JsonInput extends MessageInput<StreamValue> {
  headers: [string, string][];
  content: [string, StreamValue][];
  line: number;
}

/** The messages in a JSON text, one after another or in an array. Each is valid until the next is asked for. */
export async function* readJsonMessages(input: Input): AsyncGenerator<JsonInput> {
  const json = new JsonScanner(input);
  try {
    const array = await json.take("[");
    do {
      const spool = new Spool();
      try {
        yield await readMessage(json, spool);
      } finally {
        spool.close();
      }
    } while (array ? await json.take(",") : (await json.peek()) !== "");
    if (array) await json.expect("]", '"," or "]"');
    await json.expect("", "the end of the text");
  } finally {
    await json.close();
  }
}

async function readMessage(json: JsonScanner, spool: Spool): Promise<JsonInput> {
  await json.peek();
  const message: JsonInput = { headers: [], content: [], line: json.line };
  const keys = new Set<string>();
  await json.object(async (key) => {
    if (keys.has(key)) throw json.fail("this key is given twice");
    keys.add(key);
    // `decode --each` adds "file" and "line", which are no part of a message.
    if (key === "object") message.object = await json.string();
    else if (key === "compress") message.compress = await readBoolean(json);
    else if (key === "file" || key === "line") await skipValue(json);
    else if (key === "headers") {
      await json.object(async (name) => {
        const value =
          (await json.peek()) === '"' ? await json.string() : await readNumber(json, "a string or a number");
        message.headers.push([name, value]);
      });
    } else if (key === "content") {
      await json.object(async (name) => {
        const start = spool.size;
        await readValue(json, spool);
        const size = spool.size - start;
        message.content.push([name, { size, stream: spool.read(start, size) }]);
      });
    } else throw json.fail("the keys of a message are object, compress, headers and content");
  });
  if (!keys.has("content")) throw json.fail('the message has no "content"');
  spool.seal();
  return message;
}

async function skipValue(json: JsonScanner): Promise<void> {
  if ((await json.scalar()) === undefined) await json.string();
}

async function readBoolean(json: JsonScanner): Promise<boolean> {
  const word = await json.scalar();
  if (word !== "true" && word !== "false") throw json.fail("expected true or false");
  return word === "true";
}

/** A number keeps the digits that it was written with. */
async function readNumber(json: JsonScanner, expected: string): Promise<string> {
  const word = await json.scalar();
  if (word === undefined || !/\d/.test(word)) throw json.fail(`expected ${expected}`);
  return word;
}

async function readValue(json: JsonScanner, spool: Spool): Promise<void> {
  const next = await json.peek();
  if (next === '"') return readText(json, spool);
  if (next !== "{") return spool.write(await readNumber(json, 'a string, a number, {"text":…} or {"base64":…}'));
  let count = 0;
  await json.object(async (form) => {
    if (++count > 1 || (form !== "text" && form !== "base64")) throw json.fail("a value has one key: text or base64");
    await (form === "text" ? readText : readBase64)(json, spool);
  });
  if (count === 0) throw json.fail("a value has one key: text or base64");
}

async function readText(json: JsonScanner, spool: Spool): Promise<void> {
  for await (const piece of json.pieces()) await spool.write(piece);
}

/** Buffer skips what is not Base64, so each stretch is encoded again and must come out the same. */
async function readBase64(json: JsonScanner, spool: Spool): Promise<void> {
  const bad = (): Error => json.fail("this is not valid Base64", "it takes A-Z, a-z, 0-9, + and /, padded with =");
  let rest = "";
  let padded = false;
  for await (const piece of json.pieces()) {
    const text = rest + piece.replace(/[\r\n]/g, "");
    const groups = text.slice(0, text.length - (text.length % 4));
    const bytes = Buffer.from(groups, "base64");
    if (bytes.toString("base64") !== groups || (padded && text !== "")) throw bad();
    padded ||= groups.endsWith("=");
    rest = text.slice(groups.length);
    await spool.write(bytes);
  }
  if (rest !== "") throw bad();
}
