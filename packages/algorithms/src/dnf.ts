import { checkSize } from "@bincover/core";
import { snapshotOf, type Algorithm } from "./algorithm.ts";

/** One open bin at a time. `bin` means nothing while `level` is 0. */
export interface NextFit {
  bin: number;
  level: number;
}

/** Hands out bin numbers to the parts of one algorithm, so that they share one order. */
export interface BinCounter {
  opened: number;
}

export function nextFit(state: NextFit, counter: BinCounter, target: number, size: number): number {
  if (state.level === 0) state.bin = ++counter.opened;
  state.level = state.level + size < target ? state.level + size : 0;
  return state.bin;
}

interface DnfState {
  readonly target: number;
  /** The bin that the next item goes to. */
  bin: number;
  level: number;
}

export function resumeDnf({ target, bin, level }: DnfState): Algorithm {
  checkSize(target, "target");
  const state = { target, bin, level };
  return {
    place(size) {
      checkSize(size);
      if ((state.level += size) < state.target) return state.bin;
      state.level = 0;
      return state.bin++;
    },
    describe: () => ({
      guarantee: "on any input, at least (optimum − 1) / 2 bins are covered",
      notes: [],
    }),
    snapshot: () => snapshotOf("dnf", state),
  };
}

/**
 * Dual Next Fit (Assmann, Johnson, Kleitman and Leung, 1984): fill one bin until it is covered.
 * With a target of 10, the sizes 6, 3, 4, 9 go to the bins 1, 1, 1, 2.
 */
export function dnf({ target }: { readonly target: number }): Algorithm {
  return resumeDnf({ target, bin: 1, level: 0 });
}
