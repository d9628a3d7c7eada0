// A registered symbol is the same in every copy of this package, which a class is not.
const BRAND = Symbol.for("@armour/errorhandler.ArmourError");

/** A failure with a stable `code` for programs and a `message` for people. */
export class ArmourError<Code extends string = string> extends Error {
  override name = "ArmourError";
  /** What kind of failure it is. Test this, since the wording of `message` may change. */
  readonly code: Code;
  /** The line of the input at fault, from 1, where that is known. */
  declare readonly line?: number;
  /** The failure behind this one, if there is one. */
  declare cause?: unknown;

  constructor(code: Code, message: string, details: { line?: number; cause?: unknown } = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    if (details.line !== undefined) this.line = details.line;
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
