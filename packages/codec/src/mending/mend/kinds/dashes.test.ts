import { smart, testForms } from "../../../../test/support/forms.js";
import { CLEAN, onLine } from "../../../../test/support/reading.js";

testForms([
  ["em and en", smart(CLEAN), "dashes:1"],
  ["minus signs on END alone", onLine(10, (line) => line.replaceAll("-", "−")), "dashes:10"],
  ["one lost from the start", CLEAN.slice(1), "dashes:1"],
  ["one lost from the end", CLEAN.replace("-\nVersion", "\nVersion"), "dashes:1"],
  ["one lost with its line break", CLEAN.replace("-\nVersion", "Version"), "dashes:1"],
  ["one lost from the END line", CLEAN.slice(0, -2).concat("\n"), "dashes:10"],
]);
