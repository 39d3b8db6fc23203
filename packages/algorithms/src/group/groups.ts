import type { Explanation } from "@bincover/core";
import { nextFit, type BinCounter, type NextFit } from "../dnf.ts";
import { resumeCursors, type StoredCursor } from "./cursors.ts";
import { planningSize } from "./grid.ts";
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

// Bin numbers are kept by key in pages, followed on a grid by the levels.
const PAGE = 2048;
const NO_KEY = -1;

export function freshGroups(plan: GroupPlan): GroupsState {
  return { plan, cursors: [], bins: [], extra: { bin: 0, level: 0 } };
}

/**
 * Lines 14 to 30 of Algorithm 1. No group is built: a cursor for each size finds its first free
 * placeholder, and a page of bins exists from its first item until every cursor has passed it.
 */
export function resumeGroups({ plan, ...state }: GroupsState, counter: BinCounter): Groups {
  const { target } = plan.settings;
  const hasGrid = plan.steps !== undefined;
  let binsPerGroup = 0;
  const ends = plan.patterns.map(({ bins }) => (binsPerGroup += bins));
  const cursors = resumeCursors(plan.patterns, binsPerGroup, state.cursors);
  const { keys, advance } = cursors;
  const sizes = createSizeIndex(plan.steps ?? target, cursors.sizes);
  const pages = new Map<number, Float64Array>();
  const pageOf = cursors.sizes.map((): Float64Array => new Float64Array(0));
  const pageStart = new Float64Array(cursors.sizes.length).fill(-PAGE);
  const extra = { ...state.extra };
  const latest = { key: NO_KEY };

  function pageFor(key: number): Float64Array {
    const start = key - (key % PAGE);
    let page = pages.get(start);
    if (page) return page;
    const needed = keys.reduce((a, b) => Math.min(a, b));
    for (const old of pages.keys()) {
      if (old + PAGE > needed) break;
      pages.delete(old);
    }
    pages.set(start, (page = new Float64Array(hasGrid ? 2 * PAGE : PAGE)));
    return page;
  }

  for (const [key, bin, level] of state.bins) {
    pageFor(key)[key % PAGE] = bin;
    if (hasGrid) pageFor(key)[PAGE + (key % PAGE)] = level;
  }

  function placeExtra(size: number): number {
    latest.key = NO_KEY;
    return nextFit(extra, counter, target, size);
  }

  function place(size: number, planned: number): number {
    const index = indexOfSize(sizes, planned);
    if (index < 0) return placeExtra(size);
    const key = (latest.key = keys[index]);
    if (key - pageStart[index] >= PAGE) {
      pageOf[index] = pageFor(key);
      pageStart[index] = key - (key % PAGE);
    }
    advance(index);
    const page = pageOf[index];
    const at = (key - pageStart[index]) | 0;
    if (hasGrid) {
      // Items are larger than their placeholders here, and can cover a bin early.
      if (page[PAGE + at] >= target) return placeExtra(size);
      page[PAGE + at] += size;
    }
    const isNew = +(page[at] < 1);
    return (page[at] += isNew * (counter.opened += isNew));
  }

  function unfinishedBins(): StoredBin[] {
    const waitsFrom = plan.patterns.map(({ placeholders }) =>
      placeholders.reduce(
        (least, [size]) => Math.min(least, keys[indexOfSize(sizes, size)]),
        Infinity,
      ),
    );
    const bins: StoredBin[] = [];
    for (const [start, page] of [...pages].sort(([a], [b]) => a - b)) {
      for (let at = 0, pattern = 0; at < PAGE; at++) {
        const offset = (start + at) % binsPerGroup;
        if (offset === 0) pattern = 0;
        while (ends[pattern] <= offset) pattern++;
        if (page[at] === 0 || start + at < waitsFrom[pattern]) continue;
        bins.push([start + at, page[at], hasGrid ? page[PAGE + at] : 0]);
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
