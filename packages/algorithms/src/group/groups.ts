import type { Explanation } from "@bincover/core";
import { nextFit, type BinCounter, type NextFit } from "../dnf.ts";
import { resumeCursors, type StoredCursor } from "./cursors.ts";
import { planningSize } from "./grid.ts";
import { createPages, LARGEST_NARROW_NUMBER, NO_PAGE, PAGE, widen } from "./pages.ts";
import type { GroupPlan } from "./profile.ts";
import { createSizeIndex, indexOfSize } from "./size-index.ts";

type StoredBin = readonly [key: number, bin: number, level: number];

/** Group Covering under way, as plain data. */
export interface GroupsState {
  readonly plan: GroupPlan;
  readonly cursors: readonly StoredCursor[];
  /** The bins that hold items and have placeholders left. Levels are kept only on a grid. */
  readonly bins: readonly StoredBin[];
  readonly extra: NextFit;
}

export interface Groups {
  readonly toPlanned: (size: number) => number;
  readonly place: (size: number, planned: number) => number;
  readonly explain: () => Explanation;
  readonly state: () => GroupsState;
}

const NO_KEY = -1;

export function freshGroups(plan: GroupPlan): GroupsState {
  return { plan, cursors: [], bins: [], extra: { bin: 0, level: 0 } };
}

/**
 * Lines 14 to 30 of Algorithm 1. No group is built: a cursor for each size finds its first free
 * placeholder.
 */
export function resumeGroups({ plan, ...state }: GroupsState, counter: BinCounter): Groups {
  const { target } = plan.settings;
  const hasGrid = plan.steps !== undefined;
  let binsPerGroup = 0;
  const ends = plan.patterns.map(({ bins }) => (binsPerGroup += bins));
  const cursors = resumeCursors(plan.patterns, binsPerGroup, state.cursors);
  const { keys, advance } = cursors;
  const sizes = createSizeIndex(plan.steps ?? target, cursors.sizes);
  const pages = createPages(hasGrid, () => keys.reduce((a, b) => Math.min(a, b)));
  const currentPages = cursors.sizes.map(() => NO_PAGE);
  const extra = { ...state.extra };
  const latest = { key: NO_KEY };

  for (const [key, bin, level] of state.bins) {
    const page = pages.pageOf(key);
    if (bin > LARGEST_NARROW_NUMBER) widen(page);
    page.numbers[key - page.first] = bin;
    if (hasGrid) page.levels[key - page.first] = level;
  }

  function placeExtra(size: number): number {
    latest.key = NO_KEY;
    return nextFit(extra, counter, target, size);
  }

  function place(size: number, planned: number): number {
    const index = indexOfSize(sizes, planned);
    if (index < 0) return placeExtra(size);
    const key = (latest.key = keys[index]);
    if (key - currentPages[index].first >= PAGE) currentPages[index] = pages.pageOf(key);
    advance(index);
    const page = currentPages[index];
    const at = (key - page.first) | 0;
    if (hasGrid) {
      // Items are larger than their placeholders here, and can cover a bin early.
      if (page.levels[at] >= target) return placeExtra(size);
      page.levels[at] += size;
    }
    if (counter.opened >= LARGEST_NARROW_NUMBER) widen(page);
    const isNew = +(page.numbers[at] < 1);
    return (page.numbers[at] += isNew * (counter.opened += isNew));
  }

  function unfinishedBins(): StoredBin[] {
    const waitsFrom = plan.patterns.map(({ placeholders }) =>
      placeholders.reduce(
        (least, [size]) => Math.min(least, keys[indexOfSize(sizes, size)]),
        Infinity,
      ),
    );
    const bins: StoredBin[] = [];
    for (const { first, numbers, levels } of pages.inOrder()) {
      for (let at = 0, pattern = 0; at < PAGE; at++) {
        const offset = (first + at) % binsPerGroup;
        if (offset === 0) pattern = 0;
        while (ends[pattern] <= offset) pattern++;
        if (numbers[at] === 0 || first + at < waitsFrom[pattern]) continue;
        bins.push([first + at, numbers[at], hasGrid ? levels[at] : 0]);
      }
    }
    return bins;
  }

  function explain(): Explanation {
    if (latest.key === NO_KEY) return { part: "extra" };
    const unit = plan.steps === undefined ? 1 : target / plan.steps;
    const { placeholders } =
      plan.patterns[ends.findIndex((end) => end > latest.key % binsPerGroup)];
    return {
      part: "group",
      group: Math.floor(latest.key / binsPerGroup) + 1,
      placeholders: placeholders.map(([size, copies]) => [size * unit, copies]),
    };
  }

  return {
    toPlanned: planningSize(target, plan.steps),
    place,
    explain,
    state: () => ({ plan, cursors: cursors.stored(), bins: unfinishedBins(), extra }),
  };
}
