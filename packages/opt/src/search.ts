import type { GLPK } from "glpk.js/node";
import type { Budget } from "./budget.ts";
import type { Incumbent } from "./incumbent.ts";

/** What the steps of one solve share. */
export interface Search extends Incumbent {
  readonly glpk: GLPK;
  readonly budget: Budget;
  readonly random: () => number;
}

/** The whole bins in a floating-point LP value. */
export function wholeBins(value: number): number {
  return Math.floor(value + 1e-6);
}

export function hasGap(search: Search): boolean {
  return search.covered() < search.upperBound();
}
