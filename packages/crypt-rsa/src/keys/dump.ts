// Crypt::RSA's key file is Data::Dumper's text, which Perl runs. This goes through it once, and runs nothing.
//
//   $VAR1 = bless( { 'e' => 65537, 'n' => '2416…', 'Identity' => 'Orders' }, 'Crypt::RSA::Key::Public' );
//   $VAR1 = bless( { 'private' => { '_n' => '2416…', '_d' => '5396…' } }, 'Crypt::RSA::Key::Private' );
//
// A locked key has 'private_encrypted' in place of 'private'.
import { failure } from "../errors.js";

/** The key's numbers as the file has them, by their names without the underscore. */
export interface Dump {
  isPrivate: boolean;
  plain: Map<string, string>;
  locked: Map<string, string>;
}

const OPENING = /bless\s*\(\s*(?=\{)/g;
/** A string in either quotes, even one that never ends; a word or a number; an arrow; a brace or a comma. */
const TOKEN = /'[^'\\]*(?:\\.[^'\\]*)*'?|"[^"\\]*(?:\\.[^"\\]*)*"?|\w+|=>|[{},]/gs;
/** What follows the last brace. */
const CLASS = /\s*,\s*["']Crypt::RSA::Key::(Public|Private)\b/y;
const NUMBER_NAME = /^_?[nedpq]$/;
/** What is left of a key whose start or end is lost: the name of its class, or of a part. */
const REMAINS = /Crypt::RSA::Key::P[a-z]{5,6}["']|["'](?:private|private_encrypted|_?[nedpq])["'] ?=>/;

const cutShort = (): Error => failure("BAD_KEY", "the key file is cut short: its start or its end is lost");

/** The key in `text`: the private one, if it has both. */
export function findDump(text: string): Dump | undefined {
  const dumps = [...dumpsIn(text)];
  const isPrivate = dumps.some((dump) => dump.isPrivate);
  const [dump, ...others] = dumps.filter((each) => each.isPrivate === isPrivate);
  if (!dump && REMAINS.test(text)) throw cutShort();
  if (dump && others.some((other) => modulusOf(other) !== modulusOf(dump))) {
    throw failure("BAD_KEY", "there are several keys here, and one is needed");
  }
  return dump;
}

const modulusOf = ({ plain, locked }: Dump): string | undefined =>
  (plain.get("n") ?? locked.get("n"))?.replace(/\s/g, "");

/** Quotes count only inside a dump, since a letter around it has apostrophes. */
function* dumpsIn(text: string): Generator<Dump> {
  for (let end = 0; ; ) {
    OPENING.lastIndex = end;
    if (!OPENING.test(text)) return;
    const hash = readHash(text, OPENING.lastIndex);
    end = hash.end;
    CLASS.lastIndex = end;
    const kind = CLASS.exec(text)?.[1];
    if (kind) yield { isPrivate: kind === "Private", plain: hash.plain, locked: hash.locked };
  }
}

/** From the brace at `start` to its fellow, or to the end of the text. */
function readHash(text: string, start: number): Omit<Dump, "isPrivate"> & { end: number } {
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
    if (token === "=>") [name, valueStart] = [unquote(previous), TOKEN.lastIndex];
    else if (token === "{") open.push(open.length === 0 ? plain : parts.get(name));
    else if ((token === "," || token === "}") && NUMBER_NAME.test(name) && previous !== "undef") {
      open.at(-1)?.set(name.slice(-1), unquote(text.slice(valueStart, match.index).trim()));
    }
    if ("{},".includes(token)) name = "";
    if (token === "}") open.pop();
    if (open.length === 0) return { plain, locked, end: TOKEN.lastIndex };
    previous = token;
  }
  if (plain.size + locked.size > 0) throw cutShort();
  return { plain, locked, end: text.length };
}

/** No name or number of a key has anything in it that Data::Dumper would escape. */
const unquote = (token: string): string => (/^["']/.test(token) ? token.slice(1, -1) : token);
