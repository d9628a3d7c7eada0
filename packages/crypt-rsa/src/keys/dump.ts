// Crypt::RSA's key file is Data::Dumper's text, which Perl runs. This goes through it once, and runs nothing.
//
//   $VAR1 = bless( { 'e' => 65537, 'n' => '2416…', 'Identity' => 'Orders' }, 'Crypt::RSA::Key::Public' );
//   $VAR1 = bless( { 'private' => { '_n' => '2416…', '_d' => '5396…' } }, 'Crypt::RSA::Key::Private' );
//
// A locked key has 'private_encrypted' in place of 'private'.
import { failure } from "../errors.js";
import { MAX_MODULUS_BITS, modulusTooLong } from "../rsa.js";
import type { Found } from "./found.js";
import { isLockedNumber, unlock } from "./lock.js";
import { exponentOf, type Numbers } from "./numbers.js";
import { UNQUOTINGS, withoutMargin } from "./quoting.js";

/** The key's numbers as the file has them, by their names without the underscore. */
interface Dump {
  /** "cut" if its braces never close, so that its class is not known. */
  kind: "private" | "public" | "cut";
  plain: Map<string, string>;
  locked: Map<string, string>;
  start: number;
  end: number;
}

const OPENING = /bless\s*\(\s*(?=\{)/g;
/** A string in either quotes, even one that never ends; a word or a number; an arrow; a brace or a comma. */
const TOKEN = /'[^'\\]*(?:\\.[^'\\]*)*'?|"[^"\\]*(?:\\.[^"\\]*)*"?|\w+|=>|[{},]/gs;
/** What follows the last brace. */
const CLASS = /\s*,\s*["']Crypt::RSA::Key::(Public|Private)\b/y;
const NUMBER_NAME = /^_?[nedpq]$/;
/** What is left of a key whose start or end is lost: the name of its class, or of a part. */
const REMAINS = /Crypt::RSA::Key::P[a-z]{5,6}["']|["'](?:private|private_encrypted|_?[nedpq])["'] ?=>/;

/** A mail program may have wrapped the line. */
const DIGITS = /^\d[\d\s]*$/;
const MAX_DIGITS = Math.ceil(MAX_MODULUS_BITS * Math.log10(2));

const cutShort = (): Error => failure("BAD_KEY", "the key file is cut short or damaged");

/**
 * The dumps in `file`, and the rest of its text, unquoted. Only what is no sound dump as it stands is unquoted and read
 * again, since unquoting would spoil one whose identity has a quote in it.
 */
export function takeDumps(file: string): [dumps: Found[], rest: string] {
  const sound: Dump[] = [];
  let rest = takeSound(file, sound);
  for (const unquote of UNQUOTINGS) rest = takeSound(unquote(rest), sound);
  const found = [...sound, ...dumpsIn(rest)].map((dump): Found => {
    return { kind: dump.kind === "public" ? "public" : "private", open: (password) => numbersIn(dump, password) };
  });
  return [found, rest];
}

export function checkForRemains(text: string): void {
  if (REMAINS.test(text)) throw cutShort();
}

/** Adds the sound ones to `dumps`, and gives the text without them. */
function takeSound(quoted: string, dumps: Dump[]): string {
  const text = withoutMargin(quoted);
  let rest = "";
  let passed = 0;
  for (const dump of dumpsIn(text)) {
    if (!isSound(dump)) continue;
    dumps.push(dump);
    rest += text.slice(passed, dump.start);
    passed = dump.end;
  }
  return rest + text.slice(passed);
}

function isSound({ kind, plain, locked }: Dump): boolean {
  if (kind === "cut" || !hasEnough(kind, plain.size > 0 ? plain : locked)) return false;
  if (plain.size === 0) return [...locked.values()].every(isLockedNumber);
  return [...plain.values()].every((value) => DIGITS.test(value));
}

function hasEnough(kind: "private" | "public", values: Map<string, string>): boolean {
  return kind === "public" ? values.has("n") && values.has("e") : ["d", "p", "q"].some((name) => values.has(name));
}

function numbersIn({ kind, plain, locked }: Dump, password?: Uint8Array): Numbers {
  if (kind === "cut") throw cutShort();
  const values = plain.size > 0 ? plain : unlock(locked, password);
  const [n, e, d, p, q] = ["n", "e", "d", "p", "q"].map((name) => numberOf(name, values.get(name)));
  if (!hasEnough(kind, values)) throw failure("BAD_KEY", "the key file lacks the key's numbers");
  return { n, e: e ?? exponentOf({ n, d, p, q }), d, p, q };
}

function numberOf(name: string, value: string | undefined): bigint | undefined {
  if (value === undefined) return undefined;
  const digits = value.replace(/\s/g, "");
  if (!DIGITS.test(digits)) throw failure("BAD_KEY", `the key file is damaged: its ${name} is not a number`);
  if (digits.length > MAX_DIGITS) throw modulusTooLong();
  return BigInt(digits);
}

/** Quotes count only inside a dump, since a letter around it has apostrophes. */
function* dumpsIn(text: string): Generator<Dump> {
  for (let end = 0; ; ) {
    OPENING.lastIndex = end;
    const start = OPENING.exec(text)?.index;
    if (start === undefined) return;
    const { plain, locked, closing } = readHash(text, OPENING.lastIndex);
    if (closing === undefined) {
      if (plain.size + locked.size > 0) yield { kind: "cut", plain, locked, start, end: text.length };
      return;
    }
    CLASS.lastIndex = closing;
    const name = CLASS.exec(text)?.[1];
    end = name ? CLASS.lastIndex : closing;
    if (name) yield { kind: name === "Private" ? "private" : "public", plain, locked, start, end };
  }
}

/** From the brace at `start` to its fellow, or to the end of the text. */
function readHash(text: string, start: number): Pick<Dump, "plain" | "locked"> & { closing?: number } {
  const [plain, locked] = [new Map<string, string>(), new Map<string, string>()];
  const parts = new Map(Object.entries({ private: plain, private_encrypted: locked }));
  /** For each open brace, where the numbers directly inside it go. */
  const open: (Map<string, string> | undefined)[] = [];
  let name = "";
  let previous = "";
  let valueStart = start;
  TOKEN.lastIndex = start;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [token] = match;
    if (token === "=>") [name, valueStart] = [withoutQuotes(previous), TOKEN.lastIndex];
    else if (token === "{") open.push(open.length === 0 ? plain : parts.get(name));
    else if ((token === "," || token === "}") && NUMBER_NAME.test(name) && previous !== "undef") {
      open.at(-1)?.set(name.slice(-1), withoutQuotes(text.slice(valueStart, match.index).trim()));
    }
    if ("{},".includes(token)) name = "";
    if (token === "}") open.pop();
    if (open.length === 0) return { plain, locked, closing: TOKEN.lastIndex };
    previous = token;
  }
  return { plain, locked };
}

/** No name or number of a key has anything in it that Data::Dumper would escape. */
const withoutQuotes = (token: string): string => (/^["']/.test(token) ? token.slice(1, -1) : token);
