import {
  BincoverError,
  checkCovering,
  checkInstance,
  seededRandom,
  type Instance,
  type Solution,
  type SolveOptions,
  type Solver,
} from "@bincover/core";
import loadGlpk, { type GLPK } from "glpk.js/node";
import { createBudget } from "./budget.ts";
import { closeGap } from "./close-gap.ts";
import { greedy } from "./greedy.ts";
import { createIncumbent } from "./incumbent.ts";
import { NOTHING } from "./stock.ts";

function solve(glpk: GLPK, instance: Instance, options: SolveOptions): Solution {
  checkInstance(instance);
  for (const name of ["timeLimit", "workLimit"] as const) {
    const limit = options[name] ?? 0;
    if (!(limit >= 0)) {
      throw new BincoverError("option", `\`${name}\` must be 0 or more, not ${limit}.`);
    }
  }
  const budget = createBudget(options);
  const incumbent = createIncumbent(instance, options.onProgress);
  // Outside the budget, so that even a limit of zero gets a covering.
  incumbent.offer(greedy(incumbent.stock, NOTHING, 3));
  budget.within(Infinity, () => {
    closeGap({ ...incumbent, glpk, budget, random: seededRandom(1) });
  });
  const solution = incumbent.solution();
  checkCovering(instance, solution.covering);
  return solution;
}

let loading: Promise<GLPK> | undefined;

/** Loads glpk.js, once for the process, and returns a solver that then works synchronously. */
export async function loadSolver(): Promise<Solver> {
  const glpk = await (loading ??= loadGlpk());
  return { solve: (instance, options = {}) => solve(glpk, instance, options) };
}
