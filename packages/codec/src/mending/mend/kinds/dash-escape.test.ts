import { testForms } from "../../../../test/support/forms.js";
import { CLEAN, onLine } from "../../../../test/support/reading.js";

testForms([
  ["on both lines", CLEAN.replace(/^-/gm, "- -"), "dash-escape:1"],
  ["on END alone", onLine(10, (line) => `- ${line}`), "dash-escape:10"],
]);
