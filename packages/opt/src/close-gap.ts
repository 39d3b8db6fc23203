import { dive, tighten } from "./dive.ts";
import { decide } from "./exact.ts";
import { greedy } from "./greedy.ts";
import { relax } from "./relaxation.ts";
import { repair } from "./repair.ts";
import { boundByKnots, boundByStairs } from "./rough-bound.ts";
import { coverRoughly } from "./rough-covering.ts";
import { hasGap, type Search } from "./search.ts";
import { NOTHING, patternsOf, remaining, type Contents } from "./stock.ts";

// What a heuristic may spend before the next one gets its turn.
const STEP_WORK = 2e9;
// The exact LP takes moments up to about this many sizes, and its time grows with their cube.
const MANY_SIZES = 400;
const TOO_MANY_SIZES = 50_000;
const REPAIRABLE_GAP = 10;
const FIRST_REPAIR = 150;
const FIRST_ROUND_WORK = 2e8;

/** Repairs ever larger parts of the covering, from `from` sizes to at most `to`. */
function repairUpTo(search: Search, from: number, to: number): void {
  for (let sizeCount = from; sizeCount <= to && hasGap(search);) {
    const before = search.covered();
    repair(search, sizeCount);
    // Gains of a hundredth of the gap or less mean that this part is too small to close it.
    const isGaining = 100 * (search.covered() - before) > search.upperBound() - before;
    if (!isGaining) sizeCount *= 1.3;
  }
}

/** Dives find coverings and the exact search proves that there are none, so they take turns. */
function alternate(search: Search, seeds: Contents[]): void {
  const { stock, budget } = search;
  for (let work = FIRST_ROUND_WORK; hasGap(search); work *= 2) {
    budget.within(work, () => {
      while (hasGap(search)) {
        const working = remaining(stock);
        dive(search, working, NOTHING, relax(working, { ...search, seeds }), 3, 0.2);
      }
    });
    budget.within(work, () => {
      while (hasGap(search)) {
        const verdict = decide(search, {
          stock,
          chosen: NOTHING,
          goal: search.upperBound(),
          seeds,
        });
        if (verdict === "unknown") return;
        if (verdict === "impossible") search.refuteBound();
      }
    });
    // Ends the loop if it was the whole budget that ran out.
    budget.spend(0);
  }
}

function solveExactly(search: Search): void {
  const working = remaining(search.stock);
  const root = relax(working, { ...search, seeds: patternsOf(search.best()) });
  tighten(root, search.covered() + 1, search.upperBound(), search.offerPrices);
  const seeds = root.patterns();
  if (hasGap(search)) dive(search, working, NOTHING, root, 1, 0);
  alternate(search, seeds);
}

/** Takes the steps of the solver from the cheapest on, until the covering meets the bound. */
export function closeGap(search: Search): void {
  const { stock, budget } = search;
  const sizeCount = stock.sizes.length;
  const attempt = (work: number, step: (search: Search) => void): void => {
    if (hasGap(search))
      budget.within(work, () => {
        step(search);
      });
  };
  const greedyWith = (trials: number) => (): void => {
    search.offer(greedy(stock, NOTHING, trials, budget));
  };

  attempt(STEP_WORK / 4, greedyWith(30));
  attempt(STEP_WORK, boundByStairs);
  attempt(STEP_WORK / 4, greedyWith(3000));
  if (sizeCount > MANY_SIZES) {
    if (search.upperBound() - search.covered() <= REPAIRABLE_GAP)
      attempt(STEP_WORK, () => {
        repairUpTo(search, FIRST_REPAIR, MANY_SIZES * 0.7);
      });
    attempt(STEP_WORK, coverRoughly);
    attempt(STEP_WORK, () => {
      boundByKnots(search, MANY_SIZES / 4);
    });
    attempt(Infinity, () => {
      repairUpTo(search, FIRST_REPAIR, Math.min(sizeCount / 2, 2 * MANY_SIZES));
    });
  }
  if (sizeCount > 4 * MANY_SIZES) {
    attempt(2 * STEP_WORK, () => {
      boundByKnots(search, MANY_SIZES);
    });
    attempt(Infinity, () => {
      repairUpTo(search, 2 * MANY_SIZES, Math.min(sizeCount, TOO_MANY_SIZES) / 2);
    });
  }
  if (sizeCount <= TOO_MANY_SIZES) attempt(Infinity, solveExactly);
}
