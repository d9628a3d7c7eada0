import type { Fault } from "../../core/errors.js";

export function tooLongToDecode(): Fault {
  const message = "the message is under Base64 and longer than 1 MiB; decode that Base64 first";
  return { code: "LIMIT_EXCEEDED", reason: "too-long-under-base64", message };
}
