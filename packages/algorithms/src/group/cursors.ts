import { placesBySize } from "@bincover/core";
import type { PlannedBins } from "./profile.ts";

/** A cursor as plain data: its run among those of its size, its key, and the copies taken there. */
export type StoredCursor = readonly [run: number, key: number, taken: number];

/**
 * Each size's next free placeholder. A size takes its placeholders in a fixed order, run by run and
 * group by group, where a run is its copies in the bins of one pattern. Bins have keys that count
 * from 0 through all groups, so the keys that a size meets only rise.
 */
export interface Cursors {
  readonly sizes: readonly number[];
  /** By size, the key of the bin with its next free placeholder. */
  readonly keys: Float64Array;
  /** Takes that placeholder, for the size at `index`. */
  readonly advance: (index: number) => void;
  readonly stored: () => StoredCursor[];
}

export function resumeCursors(
  patterns: readonly PlannedBins[],
  binsPerGroup: number,
  stored: readonly StoredCursor[],
): Cursors {
  const bySize = placesBySize(
    patterns.map(({ placeholders, bins }) => ({ items: new Map(placeholders), bins })),
  );
  const lists = [...bySize.values()];
  const runs = lists.flatMap((list) =>
    list.map((run, at) => {
      const isLast = at === list.length - 1;
      const nextFirst = isLast ? binsPerGroup + list[0].first : list[at + 1].first;
      return { ...run, at, jump: isLast ? -at : 1, gap: nextFirst - run.first - run.bins };
    }),
  );
  const copies = Float64Array.from(runs, (run) => run.copies);
  const lengths = Float64Array.from(runs, (run) => run.bins);
  const gaps = Float64Array.from(runs, (run) => run.gap);
  const jumps = Int32Array.from(runs, (run) => run.jump);

  const start = lists.map((list, index) => stored.at(index) ?? [0, list[0].first, 0]);
  const firstRuns = runs.flatMap(({ at }, run) => (at === 0 ? [run] : []));
  const current = Int32Array.from(start, ([run], index) => firstRuns[index] + run);
  const keys = Float64Array.from(start, ([, key]) => key);
  const taken = Float64Array.from(start, ([, , count]) => count);
  const binsDone = keys.map((key, index) => (key % binsPerGroup) - runs[current[index]].first);

  return {
    sizes: [...bySize.keys()],
    keys,
    advance(index) {
      // Bins and runs end too irregularly to predict, hence arithmetic in place of branches.
      const run = current[index];
      const endsBin = +(taken[index] + 1 >= copies[run]);
      const endsRun = +(binsDone[index] + endsBin >= lengths[run]);
      taken[index] = (taken[index] + 1) * (endsBin ^ 1);
      binsDone[index] = (binsDone[index] + endsBin) * (endsRun ^ 1);
      keys[index] += endsBin + endsRun * gaps[run];
      current[index] = run + (jumps[run] & -endsRun);
    },
    stored: () => lists.map((_, index) => [runs[current[index]].at, keys[index], taken[index]]),
  };
}
