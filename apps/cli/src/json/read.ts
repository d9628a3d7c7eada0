import type { Field } from "../input/given-fields.js";
import { type Input, STDIN_NAME } from "../input/input.js";
import { Spool } from "../output/spool.js";
import { Failure } from "../system/failure.js";
import { JsonScanner } from "./scanner.js";

export interface JsonInput {
  object?: string;
  compress?: boolean;
  headers: [string, string][];
  content: Field[];
  /** Where it starts in the JSON. */
  line: number;
  /** The file that `decode --each` found it in. */
  file?: string;
  /** Why it is no message. Then only `line` and `file` count. */
  fault?: Failure;
  /** The fault is in the JSON itself, so what follows it is not read. */
  endsText?: boolean;
}

/** Which of JSON's scalars a word is. */
const BOOLEAN = /^(?:true|false)$/;
const NUMBER = /\d/;
const ONE_FORM = "a value has one key: text or base64";

/**
 * The messages in a JSON text, one after another or in an array. Each is valid until the next is asked for. Text that
 * is not JSON ends them: with a throw, or as the fault of a last message whose `file` is known.
 */
export async function* readJsonMessages(input: Input): AsyncGenerator<JsonInput> {
  const json = new JsonScanner(input);
  try {
    const array = await json.take("[");
    do {
      const spool = new Spool();
      await json.peek();
      const message: JsonInput = { headers: [], content: [], line: json.line };
      try {
        await readMessage(json, message, spool);
        yield { ...message, fault: json.takeFault() };
      } catch (error) {
        if (message.file === undefined || !(error instanceof Failure)) throw error;
        return yield { ...message, fault: error, endsText: true };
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

async function readMessage(json: JsonScanner, message: JsonInput, spool: Spool): Promise<void> {
  const keys = new Set<string>();
  await json.object(async (key) => {
    if (keys.has(key)) json.note("this key is given twice");
    keys.add(key);
    if (key === "object") message.object = (await json.has('"', "a string")) ? await json.string() : undefined;
    else if (key === "compress") message.compress = (await readScalar(json, BOOLEAN, "true or false")) === "true";
    else if (key === "headers") await json.object((name) => readHeader(json, name, message));
    else if (key === "content") await json.object((name) => readField(json, name, message, spool));
    else if (key === "file") message.file = await readFile(json);
    else {
      // `decode --each` adds "line" too.
      if (key !== "line") json.note("the keys of a message are object, compress, headers and content");
      await json.skip();
    }
  });
  if (!keys.has("content")) json.note('the message has no "content"');
  spool.seal();
}

async function readFile(json: JsonScanner): Promise<string | undefined> {
  if ((await json.peek()) !== '"') return json.skip().then(() => undefined);
  const file = await json.string();
  return file === STDIN_NAME ? undefined : file;
}

async function readHeader(json: JsonScanner, name: string, { headers }: JsonInput): Promise<void> {
  const isString = (await json.peek()) === '"';
  headers.push([name, await (isString ? json.string() : readScalar(json, NUMBER, "a string or a number"))]);
}

async function readField(json: JsonScanner, name: string, { content }: JsonInput, spool: Spool): Promise<void> {
  const start = spool.size;
  await readValue(json, spool);
  const size = spool.size - start;
  content.push([name, { size, stream: spool.read(start, size) }]);
}

/** As it is written, so a number keeps its digits. */
async function readScalar(json: JsonScanner, kind: RegExp, expected: string): Promise<string> {
  const word = await json.scalar();
  if (word === undefined || !kind.test(word)) json.note(`expected ${expected}`);
  if (word === undefined) await json.skip(expected);
  return word ?? "";
}

async function readValue(json: JsonScanner, spool: Spool): Promise<void> {
  const next = await json.peek();
  if (next === '"') return readText(json, spool);
  if (next !== "{")
    return spool.write(await readScalar(json, NUMBER, 'a string, a number, {"text":…} or {"base64":…}'));
  let count = 0;
  await json.object(async (form) => {
    if (++count > 1 || (form !== "text" && form !== "base64")) json.note(ONE_FORM);
    if (await json.has('"', "a string")) await (form === "base64" ? readBase64 : readText)(json, spool);
  });
  if (count === 0) json.note(ONE_FORM);
}

async function readText(json: JsonScanner, spool: Spool): Promise<void> {
  for await (const piece of json.pieces()) await spool.write(piece);
}

/** Buffer skips what is not Base64, so each stretch is encoded again and must come out the same. */
async function readBase64(json: JsonScanner, spool: Spool): Promise<void> {
  let rest = "";
  let padded = false;
  let isValid = true;
  for await (const piece of json.pieces()) {
    const text = rest + piece.replace(/[\r\n]/g, "");
    const groups = text.slice(0, text.length - (text.length % 4));
    const bytes = Buffer.from(groups, "base64");
    if (bytes.toString("base64") !== groups || (padded && text !== "")) isValid = false;
    padded ||= groups.endsWith("=");
    rest = text.slice(groups.length);
    await spool.write(bytes);
  }
  if (!isValid || rest !== "") json.note("this is not valid Base64", "it takes A-Z, a-z, 0-9, + and /, padded with =");
}
