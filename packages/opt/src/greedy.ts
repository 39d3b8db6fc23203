import type { Budget } from "./budget.ts";
import { lastAtLeast, remaining, skipper, take, type Chosen, type Stock } from "./stock.ts";

const MAX_DEPTH = 1000;
const WORK_PER_TRIAL = 30;

/**
 * Covers bins one pattern at a time: the largest item, completed with the least overshoot that
 * `trials` steps of search can find. Large items go first, since small ones finish bins best.
 */
export function greedy(from: Stock, chosen: Chosen, trials: number, budget?: Budget): Chosen {
  const stock = remaining(from);
  const { target, sizes, counts } = stock;
  const nextSmaller = skipper(counts, 1);
  const nextLarger = skipper(counts, -1);
  const path: number[] = [];
  let best: number[];
  let overshoot = 0;
  let trialsLeft = 0;

  function consider(excess: number, ...last: number[]): void {
    if (excess >= overshoot) return;
    overshoot = excess;
    best = [...path, ...last];
  }

  /** Returns false if the sizes from `index` on cannot supply the need at all. */
  function add(index: number, need: number): boolean {
    const size = sizes[index];
    const enough = Math.ceil(need / size);
    if (enough <= counts[index]) consider(enough * size - need, index, enough);
    let copies = Math.min(counts[index], enough - 1);
    for (; copies > 0 && overshoot > 0 && trialsLeft-- > 0; copies--) {
      path.push(index, copies);
      const isPossible = complete(index + 1, need - copies * size);
      path.length -= 2;
      if (!isPossible)
        return enough <= counts[index] || copies < Math.min(counts[index], enough - 1);
    }
    return true;
  }

  function complete(from: number, need: number): boolean {
    if (path.length > MAX_DEPTH) return true;
    const boundary = lastAtLeast(sizes, need);
    const closing = nextLarger(boundary);
    let isPossible = closing >= from;
    if (isPossible) consider(sizes[closing] - need, closing, 1);
    // Of the items that leave less room than the smallest item fills, only the least is of use.
    const smallest = sizes[nextLarger(sizes.length - 1)];
    const roomy = nextLarger(nextLarger(lastAtLeast(sizes, need - smallest)) - 1);
    let index = nextSmaller(Math.max(from, boundary + 1, roomy));
    for (; index < sizes.length && overshoot > 0; index = nextSmaller(index + 1)) {
      if (trialsLeft <= 0) return true;
      if (!add(index, need)) break;
      isPossible = true;
    }
    return isPossible;
  }

  for (let largest = 0; largest < sizes.length; largest = nextSmaller(largest)) {
    // Next fit in descending order gives a bin to beat, or shows that there is none.
    best = [];
    overshoot = -target;
    for (let at = largest; at < sizes.length && overshoot < 0; at = nextSmaller(at + 1)) {
      const copies = Math.min(counts[at], Math.ceil(-overshoot / sizes[at]));
      best.push(at, copies);
      overshoot += copies * sizes[at];
    }
    if (overshoot < 0) break;
    trialsLeft = trials;
    add(largest, target);
    budget?.spend(WORK_PER_TRIAL * (trials - trialsLeft + best.length));
    chosen = take(stock, chosen, best, Infinity);
  }
  return chosen;
}
