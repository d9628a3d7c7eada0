// What damage costs: in time at 64 MiB, and in memory at 96 MiB.
import { readFileSync, writeFileSync } from "node:fs";
import { MiB, mailAndLogs, noise } from "./data.js";
import { decode, encode, goal, memory, ROUNDS, race, run, same, table, time, times } from "./measure.js";

const crlf = (text) => text.replaceAll("\n", "\r\n");
const margin = (text, mark) => mark + text.replaceAll("\n", `\n${mark}`);

function cleanText(path, size) {
  writeFileSync(path("random"), noise(size));
  race({ clean: encode(path("random"), path("clean")) }, 1);
  return readFileSync(path("clean"), "latin1");
}

export function benchDamage(path) {
  const clean = cleanText(path, 64 * MiB);
  writeFileSync(path("CRLF"), crlf(clean));
  writeFileSync(path("quoted"), margin(clean, "> "));
  const forms = ["clean", "CRLF", "quoted"];
  const contenders = Object.fromEntries(forms.map((form) => [form, decode(path(form), path(`${form}.bin`))]));

  writeFileSync(path("small"), noise(256));
  race({ small: encode(path("small"), path("small.txt")) }, 1);
  writeFileSync(path("mail"), mailAndLogs(64 * MiB) + readFileSync(path("small.txt"), "latin1"));
  const results = race({ ...contenders, mail: decode(path("mail"), path("mail.bin")) }, ROUNDS);

  for (const form of forms) same(path("random"), path(`${form}.bin`));
  same(path("small"), path("mail.bin"));
  const rows = Object.entries(results).map(([form, { ms }]) => {
    const ratio = ms / results.clean.ms;
    const name = form === "mail" ? "256 bytes after that much mail and logs" : form;
    return [name, time(ms), times(ratio), /CRLF|quoted/.test(form) ? goal("2x", ratio <= 2) : ""];
  });
  table(["Decoding 64 MiB", "Time", "Against clean", "Goal"], ...rows);
}

const FORMS = {
  "quoted, with CRLF": (text) => crlf(margin(text, "> ")),
  "in a diff": (text) => margin(text, "+"),
  "as UTF-16": (text) => Buffer.from(text, "utf16le"),
  "joined by spaces": (text) => text.replaceAll("\n", " "),
  "in a JSON string": (text) => JSON.stringify({ text }),
  "as quoted-printable that shows only at the end": (text) => text.replaceAll("=", "=3D"),
  "with CRLF from near the end": (text) => text.slice(0, -5000) + crlf(text.slice(-5000)),
  "wrapped at 64": (text) =>
    text.replace(/(?<=\n\n)[^=]*/, (body) => body.replaceAll("\n", "").replace(/.{64}/g, "$&\n")),
  "in a URL": (text) => encodeURIComponent(text),
};

export function benchForms(path) {
  const clean = cleanText(path, 96 * MiB);
  const rows = Object.entries(FORMS).map(([name, damage]) => {
    writeFileSync(path("damaged"), damage(clean));
    const result = run([...decode(path("damaged"), path("damaged.bin"))[0], "--force"]);
    same(path("random"), path("damaged.bin"));
    return [name, time(result.ms), memory(result), goal("128 MiB", result.mib <= 128)];
  });
  table(["Decoding 96 MiB", "Time", "Peak memory", "Goal"], ...rows);
}
