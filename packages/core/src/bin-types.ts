import { BincoverError } from "./errors.ts";
import { checkSize } from "./size.ts";

// In additions of machine words; a few seconds.
const COUNTING_WORK = 4e7;
const MAX_LEVELS = 1e6;

function ascendingSet(sizes: Iterable<number>, target: number): number[] {
  const distinct = [...new Set(sizes)].sort((a, b) => a - b);
  checkSize(target, "target");
  for (const size of distinct) checkSize(size);
  if (distinct.length === 0) throw new BincoverError("input", "Give at least one size.");
  return distinct;
}

/** Lists T_S lazily: the ordered tuples that are below the target before their last item. */
export function* binTypes(sizes: Iterable<number>, target: number): Generator<number[]> {
  const choices = ascendingSet(sizes, target);
  const picks = [0];
  while (picks.length > 0) {
    const type = picks.map((pick) => choices[pick]);
    yield type;
    if (type.reduce((level, size) => level + size) < target) {
      picks.push(0);
    } else {
      while (picks.length > 0 && ++picks[picks.length - 1] === choices.length) picks.pop();
    }
  }
}

/** The paper's t_max: the most items that a non-wasteful bin holds. */
export function maxItems(sizes: Iterable<number>, target: number): number {
  return Math.ceil(target / ascendingSet(sizes, target)[0]);
}

/** The paper's τ: the number of {@link binTypes}, counted level by level without listing them. */
export function countBinTypes(sizes: Iterable<number>, target: number): bigint {
  const choices = ascendingSet(sizes, target);
  const words = 1 + (maxItems(choices, target) * Math.log2(choices.length)) / 4096;
  const levels = new Set([0]);
  let work = 0;
  for (const level of levels) {
    for (const size of choices) {
      if (level + size >= target) break;
      levels.add(level + size);
      work += words;
    }
    if (work > COUNTING_WORK || levels.size > MAX_LEVELS) {
      throw new BincoverError(
        "limit",
        `These sizes have too many bin types to count: more than ${Math.max(levels.size, Math.floor(work / words))}.`,
      );
    }
  }
  // Every uncovered tuple, the empty one too, gives one type for each size that can follow it.
  const tuples = new Map([[0, 1n]]);
  let uncovered = 0n;
  for (const level of Float64Array.from(levels).sort()) {
    const ways = tuples.get(level) ?? 0n;
    tuples.delete(level);
    uncovered += ways;
    for (const size of choices) {
      if (level + size >= target) break;
      tuples.set(level + size, (tuples.get(level + size) ?? 0n) + ways);
    }
  }
  return uncovered * BigInt(choices.length);
}
