// No sentence may hold any part of a key, a password or a plaintext.
import type { ErrorCode } from "@armour/codec";
import { ArmourError } from "@armour/errorhandler";

type Code =
  | ErrorCode
  | "BAD_KEY"
  | "PASSWORD_NEEDED"
  | "WRONG_PASSWORD"
  | "DECRYPTION_FAILED"
  | "AMBIGUOUS_DIALECT"
  | "OTHER_SCHEME";

export function failure(code: Code, message: string): ArmourError<Code> {
  return new ArmourError(code, message);
}

export function invalid(message: string): ArmourError<Code> {
  return new ArmourError("INVALID_INPUT", message, { reason: "bad-argument" });
}
