import { requireWhole, seededRandom, type Histogram } from "@bincover/core";
import type { Distribution } from "./distributions.ts";

/** How many items to draw, and from which seed. The default seed is 1. */
export interface DrawOptions {
  readonly items: number;
  readonly seed?: number;
}

/** The orders that {@link inOrder} knows. */
export const ORDERS = ["ascending", "descending", "random"] as const;

/** A lazy stream that starts anew for each reader. */
export function replayable(generate: () => Iterator<number>): Iterable<number> {
  return { [Symbol.iterator]: generate };
}

/** Draws in equal phases, one for each distribution. */
export function drift(
  phases: readonly Distribution[],
  { items, seed = 1 }: DrawOptions,
): Iterable<number> {
  requireWhole("items", items, 0);
  return replayable(function* () {
    const random = seededRandom(seed);
    for (let item = 0; item < items; item++)
      yield phases[Math.floor((item * phases.length) / items)](random);
  });
}

/** Independent draws. Like every stream here, it gives the same items each time it is read. */
export function draws(distribution: Distribution, options: DrawOptions): Iterable<number> {
  return drift([distribution], options);
}

/** The items of a histogram in its own order: all of the first size, then all of the next. */
export function* runsOf(histogram: Iterable<readonly [number, number]>): Generator<number> {
  for (const [size, count] of histogram) for (let item = 0; item < count; item++) yield size;
}

/** Adds up the runs of each size. */
export function pooled(runs: Iterable<readonly [number, number]>): Histogram {
  const histogram = new Map<number, number>();
  for (const [size, count] of runs) histogram.set(size, (histogram.get(size) ?? 0) + count);
  return histogram;
}

/** Draws without replacement from a binary tree of counts, so memory follows the sizes. */
function* shuffled(entries: readonly [number, number][], seed: number): Generator<number> {
  const leaves = entries.length;
  const tree = new Float64Array(2 * leaves);
  entries.forEach(([, count], index) => (tree[leaves + index] = count));
  for (let node = leaves - 1; node > 0; node--) tree[node] = tree[2 * node] + tree[2 * node + 1];
  const random = seededRandom(seed);
  for (let left = entries.reduce((sum, [, count]) => sum + count, 0); left > 0; left--) {
    let rank = Math.floor(random() * left);
    let node = 1;
    while (node < leaves) {
      node *= 2;
      if (rank >= tree[node]) rank -= tree[node++];
      tree[node]--;
    }
    yield entries[node - leaves][0];
  }
}

/** A fixed multiset of items, sorted either way or in uniformly random order. */
export function inOrder(
  histogram: Histogram,
  order: (typeof ORDERS)[number],
  seed: number = 1,
): Iterable<number> {
  const entries = [...histogram].sort(([a], [b]) => (order === "descending" ? b - a : a - b));
  return replayable(() => (order === "random" ? shuffled(entries, seed) : runsOf(entries)));
}
