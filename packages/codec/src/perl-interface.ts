import { ErrorHandler, isArmourError } from "@armour/errorhandler";
import { deserialize, type Fields, serialize } from "@armour/serializer";
import { type ErrorCode, invalid } from "./errors.js";
import type { MessageInput, ReadOptions } from "./message.js";
import { unarmour } from "./read/unarmour.js";
import { armour } from "./write/armour.js";

interface PerlInput {
  Object?: string;
  Headers?: MessageInput["headers"];
  Content: Fields;
  Compress?: boolean | 0 | 1;
}

interface PerlMessage {
  Object: string;
  Headers: Record<string, string>;
  Content: Record<string, Uint8Array>;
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

/** The interface of Convert::ASCII::Armour. A method that fails gives undefined and sets `errstr()`. */
export class Armour extends ErrorHandler {
  armour(message: PerlInput): string | undefined {
    return this.#attempt(() => {
      if (typeof message !== "object" || message === null) throw invalid("the message must be an object with Content");
      const { Headers: headers, Content: content, Compress: flag } = message;
      const compress = flag === 0 || flag === 1 ? flag === 1 : (flag ?? false);
      const object = message.Object ?? (compress ? "UNKNOWN COMPRESSED  DATA" : "UNKNOWN  DATA");
      return armour({ object, headers: headers ?? undefined, content, compress });
    });
  }

  unarmour(text: string | Uint8Array, options?: ReadOptions): PerlMessage | undefined {
    return this.#attempt(() => {
      const { object, headers, content } = unarmour(text, options);
      return { Object: object, Headers: Object.fromEntries(headers), Content: Object.fromEntries(content) };
    });
  }

  armor(message: PerlInput): string | undefined {
    return this.armour(message);
  }

  unarmor(text: string | Uint8Array, options?: ReadOptions): PerlMessage | undefined {
    return this.unarmour(text, options);
  }

  encodeContent(fields: Fields): Uint8Array | undefined {
    return this.#attempt(() => serialize(fields));
  }

  decodeContent(bytes: Uint8Array): Record<string, Uint8Array> | undefined {
    return this.#attempt(() => Object.fromEntries(deserialize(bytes)));
  }

  /** The `ArmourError` behind `errstr()`, with its code, its line and the full story. */
  override get lastError(): Error | undefined {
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
