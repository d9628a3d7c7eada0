// What a caller gives as fields, and what it gets back.

/** A string is written as UTF-8, and a number as `String(n)`. */
export type Value = string | number | Uint8Array | ArrayBuffer;

/** A value as JSON holds it: `text` for UTF-8 without NUL, and padded `base64` for any bytes. */
export type JsonValue = { text: string } | { base64: string };

/** Written in their own order. JavaScript puts a record's integer keys first; entries keep any order. */
export type Fields<V = Value> = Record<string, V> | Iterable<readonly [string, V]>;

/** `Fields`, or a `Shape` whose every property is a `V`. An interface has no index signature, so it is no `Record`. */
export type FieldsOf<Shape, V = Value | JsonValue> =
  Fields<V> | (Shape & object & { [Name in keyof Shape]: V } & { [Symbol.iterator]?: never });

/**
 * Bytes that are not in shared memory, which `Blob`, `Response` and `crypto.subtle` insist on. This is
 * `Uint8Array<ArrayBuffer>`, spelt so that TypeScript before 5.7 reads it too.
 */
export type Bytes = ReturnType<typeof Uint8Array.of>;

/** `T` to whoever reads it. Where `Slack` is ignored, as it is below, so is `T`. */
type ReadAs<T, Slack> = T & NoInfer<Slack>;

/** The iterator that a `Map` gives, which TypeScript has named only since 5.6. */
type Iteration<T> = ReturnType<Map<string, T>["values"]>;

// Each method is declared twice on purpose. TypeScript ignores the type parameters of overloads when it compares two
// types, and that lets a Map of any Uint8Array stand for a FieldMap, in a message that is built by hand.
/** A plain `Map` of fields. It takes any `Uint8Array`, and what is read out of it is typed as `Bytes`. */
export interface FieldMap extends Map<string, Uint8Array> {
  get<Slack>(name: string): ReadAs<Bytes, Slack> | undefined;
  get<Slack>(name: string): ReadAs<Bytes, Slack> | undefined;
  forEach<Slack>(visit: (value: ReadAs<Bytes, Slack>, name: string, map: FieldMap) => void, self?: unknown): void;
  forEach<Slack>(visit: (value: ReadAs<Bytes, Slack>, name: string, map: FieldMap) => void, self?: unknown): void;
  values<Slack>(): ReadAs<Iteration<Bytes>, Slack>;
  values<Slack>(): ReadAs<Iteration<Bytes>, Slack>;
  entries<Slack>(): ReadAs<Iteration<[string, Bytes]>, Slack>;
  entries<Slack>(): ReadAs<Iteration<[string, Bytes]>, Slack>;
  [Symbol.iterator]<Slack>(): ReadAs<Iteration<[string, Bytes]>, Slack>;
  [Symbol.iterator]<Slack>(): ReadAs<Iteration<[string, Bytes]>, Slack>;
}
