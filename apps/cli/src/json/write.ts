import { StringDecoder } from "node:string_decoder";
import type { Envelope } from "@armour/codec";
import type { FileWriter } from "../output/file-writer.js";
import { Spool } from "../output/spool.js";
import { TextCheck } from "../output/text-check.js";
import { CONTROLS } from "../system/terminal.js";

/** Most lines are shorter, and are written in one piece. */
const WRITE_CHARACTERS = 32 * 1024;

/** JSON that is safe on a terminal: the controls that JSON allows are escaped too. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(
    CONTROLS,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A value that is short enough to hold, by the same rule as a field's. */
export function jsonValueOf(bytes: Uint8Array): { text: string } | { base64: string } {
  const check = new TextCheck();
  check.add(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return check.end() ? { text: buffer.toString() } : { base64: buffer.toString("base64") };
}

/** An object in the map's own order, which a JavaScript object would change for names such as "7". */
function mapToJson(map: Map<string, string>): string {
  return `{${[...map].map(([name, value]) => `${toJson(name)}:${toJson(value)}`).join(",")}}`;
}

/** One message as a line of JSON. Only its last byte shows whether a value is text, so the values wait in a spool. */
export class JsonMessage {
  readonly #spool = new Spool();
  readonly #fields: { name: string; start: number; size: number; text: boolean }[] = [];
  readonly #allBase64: boolean;
  #check: TextCheck | undefined;

  constructor(allBase64: boolean) {
    this.#allBase64 = allBase64;
  }

  field(name: string, size: number): void {
    this.#endField();
    this.#check = this.#allBase64 ? undefined : new TextCheck();
    this.#fields.push({ name, start: this.#spool.size, size, text: false });
  }

  data(bytes: Uint8Array): Promise<void> | undefined {
    this.#check?.add(bytes);
    return this.#spool.write(bytes);
  }

  /** Given a `file`, the JSON starts with that and the line. */
  async writeTo(output: FileWriter, message: Envelope & { line: number }, file?: string): Promise<void> {
    this.#endField();
    this.#spool.seal();
    const { object, compress, headers } = message;
    const source = file === undefined ? "" : `"file":${toJson(file)},"line":${message.line},`;
    const envelope = `"object":${toJson(object)},"compress":${compress},"headers":${mapToJson(headers)}`;
    let line = `{${source}${envelope},"content":{`;
    for (const [index, { name, start, size, text }] of this.#fields.entries()) {
      line += `${index > 0 ? "," : ""}${toJson(name)}:{"${text ? "text" : "base64"}":"`;
      const pieces = this.#spool.read(start, size);
      for (const piece of text ? asText(pieces) : asBase64(pieces)) {
        line += piece;
        if (line.length < WRITE_CHARACTERS) continue;
        await output.write(line);
        line = "";
      }
      line += '"}';
    }
    await output.write(`${line}}}\n`);
  }

  close(): void {
    this.#spool.close();
  }

  #endField(): void {
    const field = this.#fields.at(-1);
    if (field && this.#check) field.text = this.#check.end();
  }
}

const utf8 = new StringDecoder();

function* asText(pieces: Iterable<Uint8Array>): Generator<string> {
  for (const piece of pieces) yield toJson(utf8.write(piece)).slice(1, -1);
}

function* asBase64(pieces: Iterable<Uint8Array>): Generator<string> {
  let rest = Buffer.alloc(0);
  for (const piece of pieces) {
    const bytes = Buffer.concat([rest, piece]);
    rest = bytes.subarray(bytes.length - (bytes.length % 3));
    yield bytes.toString("base64", 0, bytes.length - rest.length);
  }
  yield rest.toString("base64");
}
