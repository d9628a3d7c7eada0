// The least that Node must do for a plain message, with no frame and no fields: loop.cjs encode|decode IN OUT
const { createHash } = require("node:crypto");
const { openSync, readSync, writeSync } = require("node:fs");

const [verb, from, to] = process.argv.slice(2);
const [input, output] = [openSync(from, "r"), openSync(to, "w")];
const hash = createHash("md5");
const LINES = 1024;
const bytes = Buffer.allocUnsafeSlow(LINES * 57);
const text = Buffer.allocUnsafeSlow(LINES * 77);

function encode(size) {
  hash.update(bytes.subarray(0, size));
  // The Base64 goes at the end of the buffer, and each line moves forward to make room for its line end.
  const end = LINES + text.latin1Write(bytes.toString("base64", 0, size), LINES);
  let length = 0;
  for (let at = LINES; at < end; at += 76) {
    const stop = Math.min(at + 76, end);
    text.copyWithin(length, at, stop);
    length += stop - at;
    text[length++] = 10;
  }
  writeSync(output, text, 0, length);
}

function decode(size) {
  for (let at = 76; at < size; at += 77) if (text[at] !== 10) throw new Error("a line is not 76 wide");
  const length = bytes.write(text.toString("latin1", 0, size), "base64");
  hash.update(bytes.subarray(0, length));
  writeSync(output, bytes, 0, length);
}

const [buffer, convert] = verb === "encode" ? [bytes, encode] : [text, decode];
for (let size = readSync(input, buffer); size > 0; size = readSync(input, buffer)) convert(size);
console.log(hash.digest("base64"));
