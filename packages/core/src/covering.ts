import { BincoverError } from "./errors.ts";
import { totalSize, type Histogram, type Instance } from "./histogram.ts";

/** `bins` bins that each hold the same `items`. */
export interface Pattern {
  readonly items: Histogram;
  readonly bins: number;
}

/** Covered bins by pattern, so that its length follows the sizes and not the items. */
export type Covering = readonly Pattern[];

/** What a covering achieves. Sizes are in units. */
export interface CoveringScore {
  readonly covered: number;
  readonly giveaway: bigint;
  readonly leftover: bigint;
  /** The items that are in no bin. */
  readonly unused: Histogram;
}

/** Scores a covering, and refuses it if a bin is short or an item is used twice. */
export function checkCovering({ target, histogram }: Instance, covering: Covering): CoveringScore {
  const unused = new Map(histogram);
  let covered = 0;
  let giveaway = 0n;
  for (const { items, bins } of covering) {
    const excess = totalSize(items) - BigInt(target);
    if (excess < 0n || !Number.isInteger(bins) || bins < 0) {
      throw new BincoverError("contract", "A pattern of the covering does not cover its bins.");
    }
    for (const [size, copies] of items) {
      const left = (unused.get(size) ?? 0) - copies * bins;
      if (left < 0 || copies < 0) {
        throw new BincoverError("contract", `The covering uses too many items of size ${size}.`);
      }
      unused.set(size, left);
    }
    covered += bins;
    giveaway += excess * BigInt(bins);
  }
  for (const [size, count] of unused) if (count === 0) unused.delete(size);
  return { covered, giveaway, leftover: totalSize(unused), unused };
}

/** The places that one pattern has for one size: `copies` in each of the bins from `first` on. */
export interface Places {
  readonly pattern: number;
  readonly first: number;
  readonly bins: number;
  readonly copies: number;
}

/** For each size, its places in the covering's bins, which count from 0 in pattern order. */
export function placesBySize(covering: Covering): Map<number, Places[]> {
  const bySize = new Map<number, Places[]>();
  let first = 0;
  covering.forEach(({ items, bins }, pattern) => {
    for (const [size, copies] of items) {
      if (bins * copies === 0) continue;
      const places = bySize.get(size) ?? [];
      places.push({ pattern, first, bins, copies });
      bySize.set(size, places);
    }
    first += bins;
  });
  return bySize;
}

/**
 * Deals items into a covering. Call the result with each size in input order: it answers with the
 * bin, counted from 1 in order of first use, or with `undefined` for an item left over.
 */
export function dealInto(covering: Covering): (size: number) => number | undefined {
  const cursors = new Map(
    [...placesBySize(covering)].map(([size, places]) => [size, { places, index: 0, used: 0 }]),
  );
  // The bins of a pattern are first used in order, so a list for each pattern numbers them.
  const numbers = covering.map((): number[] => []);
  let opened = 0;
  return (size) => {
    const cursor = cursors.get(size);
    if (!cursor || cursor.index === cursor.places.length) return undefined;
    const { pattern, bins, copies } = cursor.places[cursor.index];
    const offset = Math.floor(cursor.used / copies);
    if (++cursor.used === bins * copies) [cursor.index, cursor.used] = [cursor.index + 1, 0];
    if (offset === numbers[pattern].length) numbers[pattern].push(++opened);
    return numbers[pattern][offset];
  };
}
