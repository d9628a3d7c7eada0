import { testForms } from "../../../../test/support/forms.js";
import { CLEAN } from "../../../../test/support/reading.js";

testForms([["another", CLEAN.replace("END NOTE", "END COMPRESSED OTHER"), "end-label:10"]]);
