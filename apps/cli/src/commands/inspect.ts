import type { Command } from "commander";
import { forEachInput, type Input } from "../input/input.js";
import { toJson } from "../json/write.js";
import { printAndGoOn } from "../output/output.js";
import { TextCheck } from "../output/text-check.js";
import { type FieldSummary, type Summary, survey, verdictOf } from "../read/survey.js";
import { rsaCommandFor } from "../report/crypt-rsa.js";
import { sentenceOf } from "../report/hints.js";
import { refusalFailure } from "../report/refusal.js";
import { describeGuess, describeRepairs } from "../report/repairs.js";
import { place, report } from "../system/failure.js";
import { formatSize, paint, STDOUT, shorten, visible } from "../system/terminal.js";
import { addReadFlags, type ReadFlags, readOptions } from "../usage/flags.js";
import { addExamples } from "../usage/help.js";

interface Flags extends ReadFlags {
  json?: boolean;
}

const MAX_LISTED = 1000;
const COLUMNS = 80;
const TITLE_WIDTH = 12;

export function addInspect(program: Command): void {
  const command = program
    .command("inspect")
    .summary("show what each message holds, and whether it is intact")
    .description("Shows the label, headers, fields, repairs and checksum of each message, damaged or not.")
    .argument("[FILE...]")
    .option("--json", "print a line of JSON for each message");
  addReadFlags(command).action((files: string[], flags: Flags) => {
    let separator = "";
    const inspect = async (input: Input): Promise<void> => {
      let number = 0;
      for await (const summary of survey(input, flags, flags.json ? Number.POSITIVE_INFINITY : MAX_LISTED)) {
        number++;
        if (flags.json) printAndGoOn(`${toJson(asJson(input, summary))}\n`);
        else if (summary.object !== undefined) {
          printAndGoOn(separator + describe(input, summary));
          separator = "\n";
        }
        if (summary.error) report(refusalFailure(input, summary.error, number, readOptions(flags)));
      }
    };
    return forEachInput(files, inspect);
  });
  addExamples(command, [
    ["armour inspect mail.txt", "at a glance"],
    ["armour inspect --json mail.txt | jq .headers", "for scripts"],
  ]);
}

function previewOf({ preview, size }: FieldSummary): { text: string } | { hex: string } {
  const check = new TextCheck();
  check.add(preview);
  if (!check.end(preview.length < size)) return { hex: preview.toString("hex") };
  return { text: new TextDecoder().decode(preview, { stream: true }) };
}

function asJson(input: Input, summary: Summary): Record<string, unknown> {
  const { compress, headers, checksum } = summary;
  const fields = summary.fields.map((field) => ({ name: field.name, size: field.size, preview: previewOf(field) }));
  const read = { compress, headers: Object.fromEntries(headers), fields, checksum };
  return { ...verdictOf(input, summary), unproven: summary.error !== undefined, ...read };
}

function describe(input: Input, summary: Summary): string {
  const { line, object = "", compress, headers, repairs, checksum, error } = summary;
  const sections: [string, string[]][] = [
    ["headers", [...headers].map(([name, value]) => visible(`${name}: ${value}`))],
    ["fields", describeFields(summary)],
    ["compressed", [compress ? "yes" : "no"]],
  ];
  if (error) sections.push(["fault", [paint("red", visible(sentenceOf(error)), STDOUT)]]);
  else {
    const guess = describeGuess(repairs);
    sections.push(["repairs", describeRepairs(repairs)]);
    if (guess) sections.push(["warning", [paint("yellow", guess, STDOUT)]]);
    sections.push(["checksum", [`${paint("green", "OK", STDOUT)} (MD5 ${checksum})`]]);
    const command = rsaCommandFor(input, summary);
    if (command) sections.push(["open with", [visible(command)]]);
  }
  const rows = sections.flatMap(([title, lines]) =>
    (lines.length > 0 ? lines : ["none"]).map(
      (text, index) => `  ${paint("dim", (index === 0 ? title : "").padEnd(TITLE_WIDTH), STDOUT)}${text}\n`,
    ),
  );
  const warning = error ? `  ${paint("yellow", "UNPROVEN: what follows may be wrong or incomplete", STDOUT)}\n` : "";
  return `${visible(place(input.name, line))}: ${paint("bold", visible(object), STDOUT)}\n${warning}${rows.join("")}`;
}

function describeFields({ fields, fieldCount }: Summary): string[] {
  const names = fields.map(({ name }) => shorten(visible(name) || '""', 28));
  const sizes = fields.map(({ size }) => formatSize(size));
  const [nameWidth = 0, sizeWidth = 0] = [names, sizes].map((column) =>
    Math.max(...column.map(({ length }) => length)),
  );
  const room = COLUMNS - TITLE_WIDTH - nameWidth - sizeWidth - 7;
  const rows = fields.map((field, index) => {
    const preview = previewOf(field);
    const more = field.preview.length < field.size ? "…" : "";
    const shown =
      "text" in preview ? `"${visible(preview.text)}${more || '"'}` : preview.hex.replace(/..(?!$)/g, "$& ") + more;
    const width = "text" in preview ? room : room - ((room - 1) % 3);
    return `${names[index]?.padEnd(nameWidth)}  ${sizes[index]?.padStart(sizeWidth)}  ${shorten(shown, width)}`;
  });
  return fieldCount > fields.length ? [...rows, `and ${fieldCount - fields.length} more; --json lists them all`] : rows;
}
