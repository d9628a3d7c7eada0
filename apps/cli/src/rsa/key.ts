// From a key file, and its password if it has one, to a key.
import type { KeyObject } from "node:crypto";
import type { Input } from "../input/input.js";
import { BAD_USAGE, codeOf, Failure } from "../system/failure.js";
import { visible } from "../system/terminal.js";
import { blaming, type Layer, readWithin } from "./layer.js";
import { givenPassword, type PasswordFlags } from "./password.js";
import { askUnseen } from "./prompt.js";

export async function keyIn(layer: Layer, input: Input, flags: PasswordFlags): Promise<KeyObject> {
  const file = await readWithin(input, "the key file", layer.LIMITS.keyFile);
  const password = await givenPassword(flags);
  return blaming(input.name, async () => {
    try {
      return layer.readKey(file, { password });
    } catch (error) {
      if (codeOf(error) === "WRONG_PASSWORD" && hasLostBytes(password)) {
        const hint =
          "the variable has bytes that are not UTF-8, which Node loses; put it in a file, and give --password-file";
        throw new Failure(BAD_USAGE, `${input.name}: the password does not unlock the key`, hint);
      }
      if (codeOf(error) !== "PASSWORD_NEEDED") throw error;
      return layer.readKey(file, { password: await askUnseen(`Password for ${visible(input.name)}: `) });
    }
  });
}

const hasLostBytes = (password: unknown): boolean => typeof password === "string" && password.includes("\ufffd");
