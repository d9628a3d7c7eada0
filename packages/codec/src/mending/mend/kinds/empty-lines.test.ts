import { testForms } from "../../../../test/support/forms.js";
import { CLEAN, onLine } from "../../../../test/support/reading.js";

testForms([
  ["the separator lost", CLEAN.replace("\n\n", "\n"), "empty-lines:4"],
  ["double spacing", CLEAN.replaceAll("\n", "\n\n"), "empty-lines:2"],
  ["one before END", onLine(10, (line) => `\n${line}`), "empty-lines:10"],
]);
