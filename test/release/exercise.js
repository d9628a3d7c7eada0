// Puts the codec through its paces with nothing but what every runtime has.

/** Gives a list of what went wrong. */
export async function exercise(main, core, vectors) {
  const faults = [];
  for (const [name, entry] of Object.entries({ main, core })) {
    const check = (what, good) => good || faults.push(`${name}: ${what}`);
    checkVectors(entry, vectors, check, entry === main);
    checkRefusals(entry, check, entry === main ? "BREACHED_ARMOUR" : "NOT_CANONICAL");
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

function checkRefusals({ armour, unarmour }, check, codeForJunk) {
  const codeOf = (text) => {
    try {
      unarmour(text);
    } catch (error) {
      return error.code;
    }
  };
  const long = armour({ content: { value } });
  for (const junk of "*-_é") {
    check(`refusing ${junk}`, codeOf(long.slice(0, 5000) + junk + long.slice(5001)) === codeForJunk);
  }
  const notZlib = armour({ content: { a: "b" } }).replaceAll("DATA", "COMPRESSED DATA");
  const empty = armour({ content: {} }).replaceAll("DATA", "COMPRESSED DATA");
  check("refusing bad zlib", codeOf(notZlib) === "BAD_COMPRESSION" && codeOf(empty) === "BAD_COMPRESSION");
  check("inflating after that", unarmour(armour({ content: { value }, compress: true })).content.size === 1);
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
