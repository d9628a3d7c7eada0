// Tells the caller what a search for a typo could do for a refusal, so that no program need know its budget.
import type { Fault } from "../../core/errors.js";
import { countUnknowns, misreadBodies, UNKNOWN } from "../mend/misreadings.js";
import { typedCopy } from "../mend/typed-copy.js";
import { isWithinBudget } from "../mend/typo.js";
import type { Trial } from "../prove/trial.js";

export interface TypoFault extends Fault {
  /** How many `?` the body has. */
  unknowns?: number;
  /** The parser stops at the first of them, with so many bytes of the body to come. */
  bytesUnread?: number;
  /** They were not searched for, because earlier messages have used up the budget. */
  unsearched?: boolean;
}

const TOO_LONG = "it is too long to search for a typo";
const SPENT = "earlier messages have used up the budget for typos, so read this one alone";

/** What to add to the fault of a block in which a few `?` may be all that is wrong. */
export function unknownsOf({ lines, body, unsearched }: Trial): Partial<TypoFault> {
  const copy = lines.draft.text.includes(UNKNOWN) ? typedCopy(lines.draft) : undefined;
  const [typed] = copy ? misreadBodies(copy) : [];
  if (typed === undefined) return {};
  const bytesUnread = Math.floor((typed.length * 3) / 4) - body.length;
  return { slip: "character", unknowns: countUnknowns(typed), bytesUnread, unsearched };
}

/** `bytesRead` are those of the body. `searched` says that `mendTypo` is on. */
export function withTypoAdvice(fault: TypoFault, bytesRead: number, searched: boolean): Fault {
  const { code, reason, slip, unknowns, bytesUnread = 0, unsearched } = fault;
  if (!slip) return fault;
  const reachable = isWithinBudget(slip, bytesRead + bytesUnread, unknowns);
  if (!searched) return { ...fault, mayBeTypo: reachable };
  if (!reachable) return because(fault, code === "CHECKSUM_FAILED" ? "too-long-for-typo-search" : reason, TOO_LONG);
  return unsearched || reason === "typo-budget-spent" ? because(fault, reason, SPENT) : fault;
}

function because(fault: Fault, reason: Fault["reason"], why: string): Fault {
  return { ...fault, reason, message: `${fault.message}; ${why}` };
}
