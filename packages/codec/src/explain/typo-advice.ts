// Tells the caller what a search for a typo could do for a refusal, so that no program need know its budget.
import type { Fault } from "../errors.js";
import { isWithinBudget } from "../mend/typo.js";

/** `searched` says that `mendTypo` is on. */
export function withTypoAdvice(fault: Fault, bodyBytes: number, searched: boolean): Fault {
  if (!fault.slip) return fault;
  const reachable = isWithinBudget(fault.slip, bodyBytes);
  if (!searched) return { ...fault, mayBeTypo: reachable };
  if (fault.code !== "CHECKSUM_FAILED") return fault;
  if (!reachable) return because(fault, "too-long-for-typo-search", "it is too long to search for a typo");
  if (fault.reason !== "typo-budget-spent") return fault;
  return because(fault, fault.reason, "earlier messages have used up the budget for typos, so read this one alone");
}

function because(fault: Fault, reason: Fault["reason"], why: string): Fault {
  return { ...fault, reason, message: `${fault.message}; ${why}` };
}
