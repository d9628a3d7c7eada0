// A user's program. It is compiled under --strict against the installed package, with no cast, and then run.
import {
  type AbortOptions,
  Armour,
  ArmourError,
  armour,
  armourStream,
  type ErrorCode,
  ErrorHandler,
  fieldBytes,
  fieldText,
  guessedParts,
  isArmourError,
  type Message,
  type PerlInput,
  type PerlMessage,
  type ReadOptions,
  type ReadResult,
  type RepairEvent,
  repairStream,
  type Salvaged,
  type StreamOptions,
  salvage,
  type UnarmourOptions,
  unarmour,
  unarmourAll,
  unarmourEach,
  unarmourStream,
} from "@armour/codec";
import * as core from "@armour/codec/core";

/** What the program found, for the test to compare. */
const seen: Record<string, unknown> = {};

interface Part {
  name: string;
  count: number;
  photo: Uint8Array;
}
interface Meta {
  Version: number;
}
const part: Part = { name: "hinge", count: 4, photo: Uint8Array.of(0, 255) };
const meta: Meta = { Version: 2 };
const text = armour({ object: "PART", headers: meta, content: part });
const options: ReadOptions = { strict: false, mendTypo: true };
const message: Message = unarmour(text, options);

// Returned bytes go wherever the web takes bytes.
const name = message.content.get("name");
if (!name) throw new Error("there is no name");
seen.blob = await new Blob([name]).text();
seen.response = await new Response(name).text();
seen.digestSize = (await crypto.subtle.digest("SHA-256", name)).byteLength;
seen.allSize = new Blob([...message.content.values()]).size;
seen.sizes = [...message.content].map(([, value]) => new Blob([value]).size);

// Any bytes may still go in.
const shared: Uint8Array = new Uint8Array(new SharedArrayBuffer(1));
unarmour(text).content.set("shared", shared);
const content = new Map<string, Uint8Array>([["shared", shared]]);
const byHand: Message = { object: "X", compress: false, headers: new Map(), content, repairs: [] };
seen.byHand = [...unarmour(armour(byHand)).content.keys()];

seen.json = message;
seen.jsonWritesTheSame = armour(JSON.parse(JSON.stringify(message))) === text;
seen.jsonValues = unarmour(armour({ content: { a: { text: "b" }, c: { base64: "ZA==" } } })).toJSON().content;

const file = new Blob([text]);
seen.fromArrayBuffer = unarmourAll(await file.arrayBuffer()).length;
const pieces = [];
for await (const piece of armourStream({ object: "PART", headers: meta, content: part })) pieces.push(piece);
seen.streamWritesTheSame = (await new Blob(pieces).text()) === text;
const data = [];
for await (const event of unarmourStream(file)) if (event.type === "unproven-data") data.push(event.bytes);
seen.streamedSize = new Blob(data).size;
const body = [];
for await (const event of repairStream(file)) {
  if (event.type === "unproven-body") body.push(event.text);
  else seen.repairWritesTheSame = (await new Blob([event.opening, ...body, event.closing]).text()) === text;
}

const results: ReadResult[] = [...unarmourEach(text.replace(/^=.{22}/m, `=${"A".repeat(22)}`) + text)];
seen.each = results.map(({ line, message, error }) => [line, error ? error.code : message.object]);
const thrown: unknown = new ArmourError("NO_MESSAGE", "");
const narrowed: ErrorCode | false = isArmourError(thrown, "NO_MESSAGE") && thrown.code;
seen.codes = [narrowed, isArmourError(thrown, "CHECKSUM_FAILED")];

const converter = new Armour();
const perlInput: PerlInput = { Object: "ROW", Content: { Id: 7 }, Compress: "0" };
const decoded: PerlMessage | undefined = converter.unarmour(converter.armour(perlInput));
seen.perlField = await new Blob(Object.values(decoded?.Content ?? {})).text();
const compress: number = 2;
seen.perlLabel = converter.armour({ Object: "ROW", Headers: meta, Content: part, Compress: compress })?.split("\n")[0];
converter.unarmour(text.slice(0, 60));
const perlCode: ErrorCode | undefined = converter.lastError?.code;
const perlLine: number | undefined = converter.lastError?.line;
seen.perlError = [perlCode, typeof perlLine];

const key = Uint8Array.of(1, 2);
try {
  throw new Error("caught");
} catch (error) {
  converter.error(error, { Message: "hello", Count: 1, Key: key });
}
seen.wiped = [converter.errstr(), ...key];

seen.fields = [fieldText(message.content, "name"), decoded && fieldText(decoded.Content, "Id")];
seen.fieldSize = new Blob([fieldBytes(message.content, "photo")]).size;
seen.guessed = guessedParts(message.repairs);
seen.handler = converter instanceof ErrorHandler;

// The core's results and errors are the main entry's.
const limits: core.ReadOptions = { maxContentBytes: 100, maxFields: 3, maxHeaderBytes: 100 };
const fromCore: Message = core.unarmour(core.armour(message), limits);
const { signal } = new AbortController();
try {
  for await (const event of core.unarmourStream(`${text}prose`, { ...limits, signal })) seen.coreEvent = event.type;
} catch (error) {
  seen.core = [core.fieldText(fromCore.content, "count"), error instanceof ArmourError && error.code];
}

/** A user's own declarations must be able to name what is inferred. */
export const inferred = [unarmour(text), unarmourEach(text), converter.unarmour] as const;
export const named: [UnarmourOptions, AbortOptions, Salvaged[]] = [{ mergeCopies: true }, {}, salvage(text)];

/** These need only compile. */
export async function correct(keepGoing: boolean, options: StreamOptions, own: ArmourError<ErrorCode>): Promise<void> {
  for await (const event of repairStream(text, { keepGoing })) if (event.type === "refused") event.error.code;
  for await (const event of repairStream(text, { keepGoing: false })) event satisfies RepairEvent;
  for await (const event of repairStream(text, options)) event satisfies RepairEvent;
  for (const { message } of unarmourEach(text)) message?.toJSON().object satisfies string | undefined;
  core.unarmour(text).toJSON?.().object satisfies string;
  if (isArmourError(thrown)) thrown.reason === "a word of the user's own";
  // What is built by hand goes wherever what was read does.
  let edited = unarmour(text, { mergeCopies: true });
  edited = { ...edited, object: "COPY" };
  edited = byHand;
  unarmourAll(text).push(edited, message);
  results.push({ line: 1, message: byHand }, { line: 1, error: own });
}

export async function mistakes(odd: { flag: boolean }): Promise<void> {
  // @ts-expect-error: a string cannot be wiped
  converter.error("why", "secret");
  // @ts-expect-error: a boolean is no value
  armour({ content: { a: true } });
  // @ts-expect-error: nor is it one in a type of the user's
  armour({ content: odd });
  // @ts-expect-error: the code is misspelt
  isArmourError(thrown, "NO_MESAGE");
  // @ts-expect-error: so is the reason
  isArmourError(thrown, "NO_MESSAGE") && thrown.reason === "pem-blok";
  // @ts-expect-error: in a result too
  for (const { error } of unarmourEach(text)) error?.reason === "cut-shrot";
  for await (const event of unarmourStream(text)) {
    // @ts-expect-error: and in an event
    event.type === "refused" && event.error.reason === "cut-shrot";
  }
  // @ts-expect-error: an event may be a refusal
  for await (const event of repairStream(text, { keepGoing: odd.flag })) event satisfies RepairEvent;
  // @ts-expect-error: only unarmour gives one message
  unarmourAll(text, { mergeCopies: true });
  // @ts-expect-error: only the streaming functions can wait for a Blob
  unarmour(file);
  // @ts-expect-error: a stream needs its size
  armourStream({ content: { a: file.stream() } });
  // @ts-expect-error: the core mends nothing
  core.unarmour(text, { mendTypo: true });
  // @ts-expect-error: a field is in the message's content
  fieldText(message, "name");
  // @ts-expect-error: a result may be an error
  for (const result of results) result.message.object;
}

console.log(JSON.stringify(seen));
