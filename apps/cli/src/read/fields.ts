// What decode does with the fields of one message: it picks those that --field names, and writes them in one of three forms.

import type { Input } from "../input/input.js";
import { JsonMessage } from "../json/write.js";
import type { FileSet } from "../output/directory.js";
import type { FileWriter } from "../output/file-writer.js";
import { FieldNames } from "../output/names.js";
import { Listing } from "../report/listing.js";
import { warnOfGuesses, warnOfTypo } from "../report/repairs.js";
import { BAD_MESSAGE, BAD_USAGE, Failure, place } from "../system/failure.js";
import { formatSize, quote } from "../system/terminal.js";
import type { Receiver } from "./receiver.js";

/** Passes on only the fields that are `wanted`, or else all. */
export function picking(input: Input, wanted: Set<string> | undefined, receiver: Receiver): Receiver {
  const missing = new Set(wanted);
  const all = new Listing();
  let inWanted = true;
  return {
    take(event) {
      if (wanted && event.type === "unproven-field") {
        all.add(quote(event.name));
        missing.delete(event.name);
        inWanted = wanted.has(event.name);
        if (!inWanted) input.keep();
      }
      return inWanted ? receiver.take?.(event) : undefined;
    },
    finish(message) {
      if (missing.size > 0) {
        const hint = all.count > 0 ? `the message has:${all}` : "the message has no fields";
        const names = [...missing].map(quote).join(" or ");
        throw new Failure(BAD_MESSAGE, `${place(input.name, message.line)}: there is no field ${names}`, hint);
      }
      warnOfGuesses(input.name, message.repairs);
      warnOfTypo(input.name, message.repairs);
      return receiver.finish(message);
    },
    close: () => receiver.close?.(),
  };
}

/** The bytes of the only field. */
export function asBytes(input: Input, output: FileWriter): Receiver {
  const fields = new Listing();
  return {
    take(event) {
      if (event.type === "unproven-field") fields.add(`${quote(event.name)}  ${formatSize(event.size)}`);
      return event.type === "unproven-data" && fields.count === 1 ? output.write(event.bytes) : undefined;
    },
    finish({ line }) {
      if (fields.count <= 1) return;
      const hint = `choose one with --field NAME, or take all with -d DIR or --json:${fields}`;
      throw new Failure(BAD_USAGE, `${place(input.name, line)}: the message has ${fields.count} fields`, hint);
    },
  };
}

/** A line of JSON. Given a `file`, the line says where the message came from. */
export function asJson(output: FileWriter, allBase64 = false, file?: string): Receiver {
  const json = new JsonMessage(allBase64);
  return {
    take(event) {
      if (event.type === "unproven-field") json.field(event.name, event.size);
      return event.type === "unproven-data" ? json.data(event.bytes) : undefined;
    },
    finish: (message) => json.writeTo(output, message, file),
    close: () => json.close(),
  };
}

/** A file for each field. */
export function asFiles(input: Input, files: FileSet): Receiver {
  const names = new FieldNames();
  let file: FileWriter | undefined;
  let unsafe: string | undefined;
  return {
    take(event) {
      if (event.type === "unproven-field") {
        const fault = unsafe === undefined && names.add(event.name);
        if (fault) unsafe = `the field name ${quote(event.name)} ${fault}`;
        file = unsafe ? undefined : files.add(event.name);
      }
      return event.type === "unproven-data" ? file?.write(event.bytes) : undefined;
    },
    finish({ line }) {
      if (!unsafe) return files.commit();
      const hint = "no field of it was written; take this one out with --field NAME -o FILE, or use --json";
      throw new Failure(BAD_MESSAGE, `${place(input.name, line)}: ${unsafe}, so it is unsafe as a file name`, hint);
    },
    close: () => files.close(),
  };
}
