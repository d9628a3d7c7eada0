/// <reference lib="esnext.disposable" preserve="true" />

/**
 * Bytes, something disposable, or any collection or object that holds those. Strings are immutable, so a bare one is
 * rejected, and one in a collection is only let go of.
 */
export type Wipeable = Disposable | object | null | undefined;

/**
 * Overwrites bytes with zeros (of a view, only its own), empties arrays, maps, sets and plain objects after wiping
 * what they hold, and calls `[Symbol.dispose]()`. Never throws. Copies that the runtime has made are out of reach.
 * An instance of any other class is not entered: it wipes itself in its disposer.
 *
 * @example
 * const key = Uint8Array.of(1, 2, 3);
 * wipe({ Message: "hello", Key: key });
 * [...key]; // [0, 0, 0]
 */
export function wipe(...secrets: Wipeable[]): void {
  // A Set visits what is added during its iteration, once each: no recursion, and cycles end.
  const found = new Set<unknown>(secrets);
  for (const secret of found) {
    if (typeof secret !== "object" || secret === null) continue;
    attempt(() => zero(secret));
    attempt(() => {
      for (const member of membersOf(secret)) found.add(member);
    });
    attempt(() => (secret as Partial<Disposable>)[Symbol.dispose]?.());
    attempt(() => empty(secret));
  }
}

function attempt(step: () => void): void {
  try {
    step();
  } catch {
    // A secret that is frozen, detached or hostile must not spare the others, nor hide the failure being reported.
  }
}

/** The built-in type's name, which unlike `instanceof` holds for values of another realm. */
function kindOf(value: object): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function zero(value: object): void {
  if (ArrayBuffer.isView(value)) new Uint8Array(value.buffer, value.byteOffset, value.byteLength).fill(0);
  else if (kindOf(value).endsWith("ArrayBuffer")) new Uint8Array(value as ArrayBuffer).fill(0);
}

function membersOf(value: object): Iterable<unknown> {
  if (kindOf(value) === "Set") return value as Set<unknown>;
  if (kindOf(value) === "Map") return [...(value as Map<unknown, unknown>)].flat();
  if (!Array.isArray(value) && !isPlain(value)) return [];
  return Reflect.ownKeys(value).map((key) => Object.getOwnPropertyDescriptor(value, key)?.value);
}

function empty(value: object): void {
  if (Array.isArray(value)) value.length = 0;
  else if (kindOf(value) === "Set" || kindOf(value) === "Map") (value as Set<unknown>).clear();
  else if (isPlain(value)) for (const key of Reflect.ownKeys(value)) Reflect.deleteProperty(value, key);
}
