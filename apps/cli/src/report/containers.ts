// Input that holds its text in some other form, which must be undone first.

export interface Container {
  name: string;
  hint: string;
  /** Scraps of the text can show through it, and be taken for a damaged message. None show through bare hex. */
  leaks?: true;
}

const packedBy = (name: string): Container => ({
  name: `${name} data`,
  hint: `unpack it first: ${name} -dc FILE | armour decode`,
  leaks: true,
});

/** The first whose sign is at the start of the input, read as Latin-1, wins. */
const CONTAINERS: [sign: RegExp, container: Container][] = [
  [/^\x1f\x8b\x08/, packedBy("gzip")],
  [/^BZh\d1AY/, packedBy("bzip2")],
  [/^\xfd7zXZ\0/, packedBy("xz")],
  [/^\x28\xb5\x2f\xfd/, packedBy("zstd")],
  [
    /^PK(?:\x03\x04|\x05\x06|\x07\x08)/,
    {
      name: "a zip archive, or a document such as .docx",
      hint: "save a document as plain text, or unpack an archive first: unzip -p FILE | armour decode",
      leaks: true,
    },
  ],
  // 00000000: 2d2d 2d2d
  [
    /^0{7,8}: [\da-f]{2}/i,
    { name: "a hex dump", hint: "turn it back first: xxd -r FILE | armour decode", leaks: true },
  ],
  // 00000000  2d 2d 2d, from hexdump -C or od -tx1
  [
    /^0{6,8}(?: +[\da-f]{2}){8}/i,
    { name: "a hex dump", hint: "give its bytes alone, with no offsets, to xxd -r -p", leaks: true },
  ],
  // Nothing but 2d2d2d, 2D 2D 2D, 2d:2d:2d, \x2d2d2d or 0x2d, 0x2d, 0x2d. The start may end in the middle of a byte.
  [
    /^\s*(?:(?:0x|\\x)?[\da-f]{2}[\s:,]*){20,}.{0,3}$/i,
    { name: "hex", hint: "turn it back first: xxd -r -p FILE | armour decode" },
  ],
];

export function containerOf(start: Buffer): Container | undefined {
  const text = start.toString("latin1");
  return CONTAINERS.find(([sign]) => sign.test(text))?.[1];
}
