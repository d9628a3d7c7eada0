import { crlf, testForms } from "../../../../test/support/forms.js";
import { CLEAN, onLine } from "../../../../test/support/reading.js";

testForms([
  ["CRLF", crlf(CLEAN), "line-ends:1"],
  ["CR", CLEAN.replaceAll("\n", "\r"), "line-ends:1"],
  ["CR CR LF", CLEAN.replaceAll("\n", "\r\r\n"), "line-ends:1"],
  ["one CRLF in the body", onLine(7, (line) => `${line}\r`), "line-ends:7"],
]);
