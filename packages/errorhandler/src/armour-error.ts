// A registered symbol is the same in every copy of this package, which a class is not.
const BRAND = Symbol.for("@armour/errorhandler.ArmourError");

interface Details {
  reason?: string;
  line?: number;
  column?: number;
  mayBeTypo?: boolean;
  cause?: unknown;
}

/** A failure with a stable `code` for programs and a `message` for people. */
export class ArmourError<Code extends string = string, Reason extends string = string> extends Error {
  override name = "ArmourError";
  /** What kind of failure it is. Test this, since the wording of `message` may change. */
  readonly code: Code;
  /** A stable word that is finer than `code`, such as `no-end-line`. The codec's words are its `ErrorReason`. */
  declare readonly reason?: Reason;
  /** The line of the input at fault, from 1, where that is known. */
  declare readonly line?: number;
  /** The place in that line, in characters from 1, where the fault is one character. */
  declare readonly column?: number;
  /** True if no search for a typo was made, and one could mend the input. */
  declare readonly mayBeTypo?: boolean;
  /** The failure behind this one, if there is one. */
  declare cause?: unknown;

  constructor(code: Code, message: string, details: Details = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    if (details.reason !== undefined) this.reason = details.reason as Reason;
    if (details.line !== undefined) this.line = details.line;
    if (details.column !== undefined) this.column = details.column;
    if (details.mayBeTypo) this.mayBeTypo = true;
    Object.defineProperty(this, BRAND, { value: true });
  }
}

/** Whether `value` is an `ArmourError` with this `code`, from any copy of this package. */
export function isArmourError<Code extends string>(value: unknown, code: Code): value is ArmourError<Code>;
/** Like `instanceof ArmourError`, but also true for an error from another copy of this package. */
export function isArmourError(value: unknown): value is ArmourError;
export function isArmourError(value: unknown, code?: unknown): boolean {
  if (typeof value !== "object" || value === null || !(BRAND in value)) return false;
  // As the callback of `filter` or `find`, this is given an index in place of a code.
  return typeof code !== "string" || ("code" in value && value.code === code);
}
