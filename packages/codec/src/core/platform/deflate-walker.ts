// fflate neither says where a deflate stream ends nor refuses all that zlib refuses (a stored block's check, an
// impossible Huffman code), and it inflates whatever it is given at once. This walks the stream (RFC 1951) ahead of
// it, making no output, to supply all three.

/** Indexed by the next bits of input. An entry is `symbol << 4 | bit count`, or 0 where no code starts so. */
type Code = Uint16Array;

const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const STARVED = Symbol("more input is needed");

let fixedCodes: [Code, Code] | undefined;

export class DeflateWalker {
  done = false;
  #input: Uint8Array = new Uint8Array(0);
  #bit = 0;
  #size = 0;
  #last = false;
  #storedLeft = 0;
  #codes: [literals: Code, distances: Code] | undefined;

  /** Walks until about `budget` bytes would come out. Gives the count of bytes passed, which the caller drops. */
  walk(input: Uint8Array, budget: number): number {
    this.#input = input;
    let passed = this.#bit;
    try {
      for (const goal = this.#size + budget; !this.done && this.#size < goal; passed = this.#bit) {
        if (this.#codes) this.#symbol(this.#codes);
        else if (this.#storedLeft > 0) this.#stored();
        else this.#blockHeader();
        this.done = this.#last && !this.#codes && this.#storedLeft === 0;
      }
    } catch (error) {
      if (error !== STARVED) throw error;
    }
    this.#bit = passed & 7;
    return this.done ? Math.ceil(passed / 8) : passed >> 3;
  }

  #blockHeader(): void {
    const last = this.#bits(1) === 1;
    const type = this.#bits(2);
    if (type === 0) {
      this.#bits(-this.#bit & 7);
      const size = this.#bits(16);
      if (this.#bits(16) !== (size ^ 0xffff)) throw new Error("invalid stored block lengths");
      this.#storedLeft = size;
    } else if (type === 1) this.#codes = fixedCodes ??= buildFixedCodes();
    else if (type === 2) this.#codes = this.#dynamicCodes();
    else throw new Error("invalid block type");
    this.#last = last;
  }

  #stored(): void {
    const size = Math.min(this.#storedLeft, this.#input.length - (this.#bit >> 3));
    if (size === 0) throw STARVED;
    this.#bit += size * 8;
    this.#storedLeft -= size;
    this.#size += size;
  }

  #dynamicCodes(): [Code, Code] {
    const literals = this.#bits(5) + 257;
    const distances = this.#bits(5) + 1;
    if (literals > 286 || distances > 30) throw new Error("too many length or distance symbols");
    const lengthsOfLengths = new Array<number>(19).fill(0);
    for (const symbol of LENGTH_ORDER.slice(0, this.#bits(4) + 4)) lengthsOfLengths[symbol] = this.#bits(3);
    const code = buildCode(lengthsOfLengths, false);
    const lengths: number[] = [];
    while (lengths.length < literals + distances) {
      const symbol = this.#decode(code);
      const length = symbol < 16 ? symbol : symbol === 16 ? lengths.at(-1) : 0;
      let count = 1;
      if (symbol === 18) count = 11 + this.#bits(7);
      else if (symbol >= 16) count = 3 + this.#bits(symbol - 14);
      if (length === undefined || lengths.length + count > literals + distances) throw new Error("invalid repeat");
      while (count-- > 0) lengths.push(length);
    }
    if (lengths[256] === 0) throw new Error("missing end-of-block code");
    return [buildCode(lengths.slice(0, literals), true), buildCode(lengths.slice(literals), true)];
  }

  #symbol(codes: [Code, Code]): void {
    const symbol = this.#decode(codes[0]);
    if (symbol < 256) this.#size++;
    else if (symbol === 256) this.#codes = undefined;
    else {
      if (symbol > 285) throw new Error("invalid length code");
      const length = symbol === 285 ? 258 : 3 + this.#ranged(symbol - 257, 2);
      const distance = this.#decode(codes[1]);
      if (distance > 29 || this.#ranged(distance, 1) >= this.#size) throw new Error("invalid distance");
      this.#size += length;
    }
  }

  /** A length or a distance, from 0. Every `2 ** step` symbols take one more extra bit and span twice as much. */
  #ranged(symbol: number, step: number): number {
    const extra = (symbol >> step) - 1;
    if (extra <= 0) return symbol;
    return (((1 << step) | (symbol & ((1 << step) - 1))) << extra) + this.#bits(extra);
  }

  #decode(code: Code): number {
    const entry = code[this.#peek() & (code.length - 1)] as number;
    this.#skip(entry & 15 || 1);
    if (entry === 0) throw new Error("invalid code");
    return entry >> 4;
  }

  #bits(count: number): number {
    const value = this.#peek() & ((1 << count) - 1);
    this.#skip(count);
    return value;
  }

  #peek(): number {
    const input = this.#input;
    const at = this.#bit >> 3;
    return ((input[at] ?? 0) | ((input[at + 1] ?? 0) << 8) | ((input[at + 2] ?? 0) << 16)) >> (this.#bit & 7);
  }

  #skip(count: number): void {
    this.#bit += count;
    if (this.#bit > this.#input.length * 8) throw STARVED;
  }
}

function buildFixedCodes(): [Code, Code] {
  const literals = new Array<number>(288).fill(8).fill(9, 144, 256).fill(7, 256, 280);
  return [buildCode(literals, false), buildCode(new Array<number>(32).fill(5), false)];
}

/** The lengths must fill the code space exactly. zlib excuses only a code of one symbol or none, where `sparse`. */
function buildCode(lengths: number[], sparse: boolean): Code {
  const longest = Math.max(1, ...lengths);
  const table = new Uint16Array(1 << longest);
  let next = 0;
  for (let length = 1; length <= longest; length++) {
    next <<= 1;
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1), next++) {
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((next >> bit) & 1);
      for (let at = reversed; at < table.length; at += 1 << length) table[at] = (symbol << 4) | length;
    }
  }
  if (next > table.length || (next < table.length && !(sparse && longest === 1))) throw new Error("invalid code set");
  return table;
}
