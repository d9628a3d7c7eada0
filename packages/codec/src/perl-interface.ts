import { ErrorHandler } from "@armour/errorhandler";
import { type Bytes, deserialize, type FieldsOf, serialize } from "@armour/serializer";
import { type ErrorCode, invalid, isArmourError } from "./core/errors.js";
import type { ReadInput } from "./core/read/source.js";
import { armour } from "./core/write/armour.js";
import { type UnarmourOptions, unarmour } from "./mending/read/unarmour.js";

/** What `Armour` writes. `Content` and `Headers` are inferred where an interface types those. */
export interface PerlInput<Content = never, Headers = never> {
  /** The name in the BEGIN and END lines. Default: Perl's `UNKNOWN  DATA`. */
  Object?: string;
  /** A name is printable ASCII, and a value is one line of text. The checksum does not cover them. */
  Headers?: FieldsOf<Headers, string | number>;
  /** The fields. */
  Content: FieldsOf<Content>;
  /** True or false as in Perl, where `0`, `"0"` and `""` are false and any other number or string is true. */
  Compress?: boolean | number | string;
}

/** What `Armour` reads. */
export interface PerlMessage {
  /** The label, without "COMPRESSED ". */
  Object: string;
  /** Empty if there are none. */
  Headers: Record<string, string>;
  /** The fields, each in a buffer of its own. */
  Content: Record<string, Bytes>;
}

const PERL_STRINGS: Partial<Record<ErrorCode, string>> = {
  NO_MESSAGE: "Breached Armour.",
  MULTIPLE_MESSAGES: "Breached Armour.",
  BREACHED_ARMOUR: "Breached Armour.",
  CHECKSUM_FAILED: "Checksum Failed.",
  BAD_COMPRESSION: "Inconsistent content.",
  INCONSISTENT_CONTENT: "Inconsistent content.",
};

/** Perl's words for a failure, with our own error as its cause. */
class PerlError extends Error {}

/**
 * The interface of Convert::ASCII::Armour. A method that fails gives undefined and sets `errstr()`.
 *
 * @example
 * const converter = new Armour();
 * const text = converter.armour({ Object: "FOO RECORD", Content: { Id: 7 }, Compress: 1 });
 * const decoded = converter.unarmour(text);
 * if (!decoded) throw new Error(converter.errstr());
 */
export class Armour extends ErrorHandler {
  /** The text of a message. */
  armour<Content = never, Headers = never>(message: PerlInput<Content, Headers>): string | undefined {
    return this.#attempt(() => {
      if (typeof message !== "object" || message === null) throw invalid("the message must be an object with Content");
      const { Headers: headers, Content: content, Compress: flag } = message;
      const compress = typeof flag === "number" || typeof flag === "string" ? isTrueInPerl(flag) : (flag ?? false);
      const object = message.Object ?? (compress ? "UNKNOWN COMPRESSED  DATA" : "UNKNOWN  DATA");
      return armour<Content, Headers>({ object, headers: headers ?? undefined, content, compress });
    });
  }

  /** The one message in `text`. It takes whatever `armour` gave, and fails on `undefined`. */
  unarmour(text: ReadInput | undefined, options?: UnarmourOptions): PerlMessage | undefined {
    return this.#attempt(() => {
      const { object, headers, content } = unarmour(text as ReadInput, options);
      return { Object: object, Headers: Object.fromEntries(headers), Content: Object.fromEntries(content) };
    });
  }

  /** The same as `armour`. */
  armor<Content = never, Headers = never>(message: PerlInput<Content, Headers>): string | undefined {
    return this.armour<Content, Headers>(message);
  }

  /** The same as `unarmour`. */
  unarmor(text: ReadInput | undefined, options?: UnarmourOptions): PerlMessage | undefined {
    return this.unarmour(text, options);
  }

  /** Perl's `encode_content`: the fields as records, with no frame, checksum or Base64. */
  encodeContent<Content = never>(fields: FieldsOf<Content>): Bytes | undefined {
    return this.#attempt(() => serialize<Content>(fields));
  }

  /** Perl's `decode_content`: the fields in what `encodeContent` gave. */
  decodeContent(bytes: Uint8Array | ArrayBuffer | undefined): Record<string, Bytes> | undefined {
    return this.#attempt(() => Object.fromEntries(deserialize(bytes as Uint8Array)));
  }

  /** The `ArmourError` behind `errstr()`, with the full story. A failure that you record yourself may have no code. */
  override get lastError(): (Error & { readonly code?: ErrorCode; readonly line?: number }) | undefined {
    const error = super.lastError;
    return error instanceof PerlError ? (error.cause as Error) : error;
  }

  #attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!isArmourError(error)) throw error;
      const words = PERL_STRINGS[error.code as ErrorCode];
      return this.error(words ? new PerlError(words, { cause: error }) : error);
    }
  }
}

function isTrueInPerl(scalar: number | string): boolean {
  return scalar !== "" && String(scalar) !== "0";
}
