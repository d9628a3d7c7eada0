// Puts the codec through its paces with nothing but what the runtime has.

/** Gives a list of what went wrong. `web` says whether there are `Blob`, `ReadableStream` and `AbortController`. */
export async function exercise(main, core, vectors, web = true) {
  const faults = [];
  for (const [name, entry] of Object.entries({ main, core })) {
    const check = (what, good) => good || faults.push(`${name}: ${what}`);
    checkVectors(entry, vectors, check, entry === main);
    checkRefusals(entry, check, entry === main ? "BREACHED_ARMOUR" : "NOT_CANONICAL");
    checkEncodings(entry, check, entry === main);
    await checkPieces(entry, check);
    if (entry === main) checkMending(entry, check);
    if (!web) continue;
    await checkStreams(entry, check);
    await checkAbort(entry, check);
  }
  return faults;
}

const value = Uint8Array.from({ length: 1_000_000 }, (_, index) => (index * index) >> 12);
const hex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

function checkVectors({ armour, unarmour }, vectors, check, mends) {
  for (const [index, { text, object, compress, headers, content }] of vectors.entries()) {
    for (const input of mends ? [text, text.replace(/^/gm, "> ").replaceAll("\n", "\r\n")] : [text]) {
      const message = unarmour(input);
      const fields = [...message.content].map(([name, bytes]) => [hex(new TextEncoder().encode(name)), hex(bytes)]);
      const read = [message.object, message.compress, [...message.headers], fields];
      check(`reading vector ${index}`, JSON.stringify(read) === JSON.stringify([object, compress, headers, content]));
      check(`writing vector ${index}`, compress || armour(message) === text);
    }
  }
}

function outcome(run) {
  try {
    return run();
  } catch (error) {
    return error.code ?? String(error);
  }
}

function checkRefusals({ armour, unarmour }, check, codeForJunk) {
  const codeOf = (text) => outcome(() => unarmour(text));
  const long = armour({ content: { value } });
  for (const junk of "*-_é") {
    check(`refusing ${junk}`, codeOf(long.slice(0, 5000) + junk + long.slice(5001)) === codeForJunk);
  }
  check("refusing a cut message", codeOf(long.slice(0, 5000)) === "BREACHED_ARMOUR");
  check("refusing half a pair", outcome(() => armour({ content: { a: "\ud83d" } })) === "INVALID_INPUT");
  const notZlib = armour({ content: { a: "b" } }).replaceAll("DATA", "COMPRESSED DATA");
  const empty = armour({ content: {} }).replaceAll("DATA", "COMPRESSED DATA");
  check("refusing bad zlib", codeOf(notZlib) === "BAD_COMPRESSION" && codeOf(empty) === "BAD_COMPRESSION");
  check("inflating after that", unarmour(armour({ content: { value }, compress: true })).content.size === 1);
}

const bytesOf = (binary) => Uint8Array.from(binary, (character) => character.charCodeAt(0));
/** Its one field has the name `\xe9`, which is Latin-1. */
const LATIN_1 = "-----BEGIN NOTE-----\nOwner: Zo\xeb\n\nMQAxAOli\n=pX20WHtfIlwn3csnJ0jzjw==\n-----END NOTE-----\n";

function checkEncodings({ armour, unarmour, fieldText }, check, mends) {
  const text = armour({
    headers: { Owner: "Zoë 😀" },
    content: { größe: "\ufeff€\ufffd", cut: Uint8Array.of(97, 0xe9) },
  });
  const { headers, content } = unarmour(text);
  check("UTF-8", headers.get("Owner") === "Zoë 😀" && fieldText(content, "größe") === "\ufeff€\ufffd");
  check("refusing other bytes as text", outcome(() => fieldText(content, "cut")) === "INCONSISTENT_CONTENT");
  const latin1 = unarmour(bytesOf(LATIN_1));
  check("Latin-1", latin1.headers.get("Owner") === "Zoë" && latin1.content.has("é"));
  for (const order of mends ? [(unit) => [unit & 255, unit >> 8], (unit) => [unit >> 8, unit & 255]] : []) {
    const utf16 = Uint8Array.from(`\ufeff${text}`.split("").flatMap((unit) => order(unit.charCodeAt(0))));
    check("UTF-16", armour(unarmour(utf16)) === text);
  }
}

function checkMending({ armour, unarmour, salvage }, check) {
  const text = armour({ headers: { To: "Ann" }, content: { a: value.subarray(0, 500) } });
  const damaged = {
    percent: encodeURIComponent(text),
    base64: btoa(text),
    escapes: JSON.stringify(text),
    markup: text.replaceAll("\n", "<br>"),
    "joined-lines": text.replaceAll("\n", " "),
    "stray-lines": text.replace(/(?:.{76}\n){3}/, "$&Page 2 of 2\n"),
    typo: text.replace(/(\n\n.{20})./, "$1?"),
  };
  for (const [kind, input] of Object.entries(damaged)) {
    const message = unarmour(input, { mendTypo: true });
    check(`mending ${kind}`, armour(message) === text && message.repairs.some((repair) => repair.kind === kind));
  }
  check("salvaging", salvage(text.replace(/-----.*\n|\s/g, "")).length === 1);
}

/** A byte at a time, so that a character is cut in two. */
async function checkPieces({ armourStream, unarmourStream }, check) {
  const bytes = [];
  const message = { headers: { Owner: "Zoë 😀" }, content: { a: "b" }, compress: true };
  for await (const piece of armourStream(message)) bytes.push(...piece);
  let last;
  for await (const event of unarmourStream(bytes.map((byte) => Uint8Array.of(byte)))) last = event;
  check("streaming bytes", last.type === "verified" && last.headers.get("Owner") === "Zoë 😀");
}

async function checkStreams({ armourStream, unarmourStream }, check) {
  for (const compress of [false, true]) {
    const pieces = [];
    for await (const piece of armourStream({ content: { value: new Blob([value]) }, compress })) pieces.push(piece);
    const back = [];
    let last;
    for await (const event of unarmourStream(new Blob(pieces).stream())) {
      if (event.type === "unproven-data") back.push(event.bytes);
      last = event.type;
    }
    const bytes = new Uint8Array(await new Blob(back).arrayBuffer());
    const same = bytes.length === value.length && bytes.every((byte, index) => byte === value[index]);
    check(`streaming a Blob, compress: ${compress}`, last === "verified" && same);
  }
}

async function checkAbort({ unarmourStream }, check) {
  let released = 0;
  const stalled = new ReadableStream({ cancel: () => void released++ });
  function* endless() {
    try {
      for (;;) yield " ";
    } finally {
      released++;
    }
  }
  for (const source of [stalled, endless()]) {
    const controller = new AbortController();
    setTimeout(() => controller.abort("late"), 5);
    const reading = unarmourStream(source, { signal: controller.signal }).next();
    check("aborting", (await reading.catch((reason) => reason)) === "late");
  }
  check("releasing the sources", released === 2);
}
