/** The items still to be placed: distinct sizes below the target, in descending order. */
export interface Stock {
  readonly target: number;
  readonly sizes: readonly number[];
  readonly counts: number[];
}

/** The contents of a bin as a flat list: size, copies, size, copies, … in descending order. */
export type Contents = readonly number[];

/** Bins chosen so far, as a list that branches of a search can share. */
export interface Chosen {
  readonly contents: Contents;
  readonly bins: number;
  /** The bins in this and all earlier entries. */
  readonly total: number;
  readonly earlier?: Chosen;
}

export const NOTHING: Chosen = { contents: [], bins: 0, total: 0 };

export function choose(earlier: Chosen, contents: Contents, bins: number): Chosen {
  return { contents, bins, total: earlier.total + bins, earlier };
}

export function* entriesOf(chosen: Chosen): Generator<Chosen> {
  for (let entry = chosen; entry.earlier; entry = entry.earlier) yield entry;
}

export function patternsOf(chosen: Chosen): Contents[] {
  return [...entriesOf(chosen)].map(({ contents }) => contents);
}

/** Merges neighbouring sizes of the same class into the largest or smallest of them. */
export function merged(
  stock: Stock,
  classOf: (size: number) => number,
  into: "largest" | "smallest",
): Stock {
  const [sizes, counts]: number[][] = [[], []];
  stock.sizes.forEach((size, index) => {
    if (index === 0 || classOf(size) !== classOf(stock.sizes[index - 1])) {
      sizes.push(size);
      counts.push(0);
    }
    if (into === "smallest") sizes[sizes.length - 1] = size;
    counts[counts.length - 1] += stock.counts[index];
  });
  return { target: stock.target, sizes, counts };
}

/** A copy without the sizes that have run out. */
export function remaining({ target, sizes, counts }: Stock): Stock {
  return {
    target,
    sizes: sizes.filter((_, index) => counts[index] > 0),
    counts: counts.filter((count) => count > 0),
  };
}

/** The last index whose size is at least `size`, or -1. */
export function lastAtLeast(sizes: readonly number[], size: number): number {
  let low = 0;
  let high = sizes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sizes[middle] >= size) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Finds the nearest size in one direction that has items left, shortening its path as it goes. */
export function skipper(counts: readonly number[], direction: 1 | -1): (index: number) => number {
  const jumps = Int32Array.from(counts, (_, index) => index + direction);
  const isEmpty = (index: number): boolean => index >= 0 && index < counts.length && !counts[index];
  return (index) => {
    let found = index;
    while (isEmpty(found)) found = jumps[found];
    while (index !== found) [jumps[index], index] = [found, jumps[index]];
    return found;
  };
}

/** Turns a list of index, copies, … into contents. */
export function contentsOf({ sizes }: Stock, pattern: readonly number[]): Contents {
  return pattern.map((value, at) => (at % 2 === 0 ? sizes[value] : value));
}

/**
 * A minimal bin like `contents`, as index, copies, …, with the next larger item standing in for
 * one that has run out. Returns `undefined` if the stock cannot supply it.
 */
export function realize(stock: Stock, contents: Contents): number[] | undefined {
  const { sizes, counts } = stock;
  const taken = new Map<number, number>();
  for (let at = 0; at < contents.length; at += 2) {
    let missing = contents[at + 1];
    for (let index = lastAtLeast(sizes, contents[at]); missing > 0 && index >= 0; index--) {
      const before = taken.get(index) ?? 0;
      const copies = Math.min(missing, counts[index] - before);
      if (copies > 0) taken.set(index, before + copies);
      missing -= copies;
    }
  }
  const pattern: number[] = [];
  let need = stock.target;
  for (const [index, available] of [...taken].sort(([a], [b]) => a - b)) {
    const copies = Math.min(available, Math.ceil(need / sizes[index]));
    pattern.push(index, copies);
    need -= copies * sizes[index];
    if (need <= 0) return pattern;
  }
  return undefined;
}

/** Takes up to `most` bins of a pattern of index, copies, … out of the stock. */
export function take(
  stock: Stock,
  chosen: Chosen,
  pattern: readonly number[],
  most: number,
): Chosen {
  let bins = most;
  for (let at = 0; at < pattern.length; at += 2) {
    bins = Math.min(bins, Math.floor(stock.counts[pattern[at]] / pattern[at + 1]));
  }
  for (let at = 0; at < pattern.length; at += 2)
    stock.counts[pattern[at]] -= bins * pattern[at + 1];
  return choose(chosen, contentsOf(stock, pattern), bins);
}
