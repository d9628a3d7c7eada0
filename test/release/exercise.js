// Puts the codec through its paces with nothing but what every runtime has. Gives a list of what went wrong.
export async function exercise({ armour, armourStream, unarmour, unarmourStream }, vectors) {
  const faults = [];
  const check = (what, good) => good || faults.push(what);
  const hex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  const codeOf = (text) => {
    try {
      unarmour(text);
    } catch (error) {
      return error.code;
    }
  };

  for (const [index, { text, object, compress, headers, content }] of vectors.entries()) {
    for (const input of [text, text.replace(/^/gm, "> ").replaceAll("\n", "\r\n")]) {
      const message = unarmour(input);
      const fields = [...message.content].map(([name, value]) => [hex(new TextEncoder().encode(name)), hex(value)]);
      const read = [message.object, message.compress, [...message.headers], fields];
      check(`reading vector ${index}`, JSON.stringify(read) === JSON.stringify([object, compress, headers, content]));
      check(`writing vector ${index}`, compress || armour(message) === text);
    }
  }

  const value = Uint8Array.from({ length: 1_000_000 }, (_, index) => (index * index) >> 12);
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

  const long = armour({ content: { value } });
  for (const junk of "*-_é") {
    check(`refusing ${junk}`, codeOf(long.slice(0, 5000) + junk + long.slice(5001)) === "BREACHED_ARMOUR");
  }
  const notZlib = armour({ content: { a: "b" } }).replaceAll("DATA", "COMPRESSED DATA");
  const empty = armour({ content: {} }).replaceAll("DATA", "COMPRESSED DATA");
  check("refusing bad zlib", codeOf(notZlib) === "BAD_COMPRESSION" && codeOf(empty) === "BAD_COMPRESSION");
  check("inflating after that", unarmour(armour({ content: { value }, compress: true })).content.size === 1);
  return faults;
}
