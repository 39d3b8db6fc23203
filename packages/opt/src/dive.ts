import { greedy } from "./greedy.ts";
import type { Prices } from "./pricing.ts";
import { relax, type Relaxation } from "./relaxation.ts";
import { hasGap, wholeBins, type Search } from "./search.ts";
import { realize, remaining, take, type Chosen, type Contents, type Stock } from "./stock.ts";

// A fresh, smaller LP takes over once this share of the items is left.
const SHRINK = 0.6;
const GREEDY_TRIALS = 500;
// A dive may give up this share of its slack before it looks for new patterns.
const PATIENCE = 0.1;

const sum = (counts: readonly number[]): number => counts.reduce((a, b) => a + b, 0);

function takeLike(stock: Stock, chosen: Chosen, contents: Contents, bins: number): Chosen {
  const goal = chosen.total + bins;
  while (chosen.total < goal) {
    const pattern = realize(stock, contents);
    if (!pattern) break;
    chosen = take(stock, chosen, pattern, goal - chosen.total);
  }
  return chosen;
}

/** Fixes the whole parts of the LP's solution, or else rounds one much-used pattern up. */
function round(
  search: Search,
  stock: Stock,
  chosen: Chosen,
  relaxation: Relaxation,
  noise: number,
): Chosen {
  const solution = relaxation.solution();
  let next = chosen;
  for (const { contents, bins } of solution) {
    next = takeLike(stock, next, contents, Math.floor(bins + 1e-4));
  }
  const ranked = solution
    .map(({ contents, bins }) => ({ contents, score: bins + noise * search.random() }))
    .sort((a, b) => b.score - a.score);
  for (const { contents } of ranked) {
    if (next !== chosen) break;
    next = takeLike(stock, next, contents, 1);
  }
  return next;
}

/** Adds patterns until the LP is close enough to its bound to keep the whole bins it can reach. */
export function tighten(
  relaxation: Relaxation,
  least: number,
  most: number,
  onPrices?: (prices: Prices) => void,
): void {
  relaxation.generate((value, bound) => {
    const goal = Math.min(most, wholeBins(bound));
    return goal < least || (wholeBins(value) >= goal && bound - value <= value - goal + 1e-6);
  }, onPrices);
}

/**
 * Rounds the LP to a covering, a few bins at a time, for as long as that can beat the best one.
 * Mistakes show late, so each smaller LP on the way down gets `tries` attempts of its own.
 */
export function dive(
  search: Search,
  stock: Stock,
  start: Chosen,
  relaxation: Relaxation,
  tries: number,
  noise: number,
): void {
  const before = [...stock.counts];
  const canImprove = (chosen: Chosen): boolean =>
    Math.min(search.upperBound(), chosen.total + wholeBins(relaxation.value())) > search.covered();
  const retighten = (chosen: Chosen): void => {
    tighten(relaxation, search.covered() + 1 - chosen.total, search.upperBound() - chosen.total);
  };

  relaxation.resolve();
  retighten(start);
  for (let attempt = 0; attempt < tries && canImprove(start); attempt++) {
    let chosen = start;
    let reference = relaxation.value() + chosen.total;
    while (canImprove(chosen)) {
      const next = round(search, stock, chosen, relaxation, attempt === 0 ? noise : 0.5);
      if (next === chosen) break;
      chosen = next;
      search.offer(chosen);
      if (sum(stock.counts) <= SHRINK * sum(before)) {
        const rest = remaining(stock);
        search.offer(greedy(rest, chosen, GREEDY_TRIALS, search.budget));
        if (!hasGap(search)) break;
        const smaller = relax(rest, { ...search, seeds: relaxation.patterns() });
        dive(search, rest, chosen, smaller, tries, noise);
        break;
      }
      const slack = reference - wholeBins(reference);
      if (relaxation.resolve() + chosen.total < reference - PATIENCE * slack - 1e-6) {
        retighten(chosen);
        reference = relaxation.value() + chosen.total;
      }
    }
    before.forEach((count, index) => (stock.counts[index] = count));
    if (attempt + 1 < tries && hasGap(search)) {
      relaxation.resolve();
      retighten(start);
    }
  }
}
