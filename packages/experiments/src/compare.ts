import { ALGORITHMS, type AlgorithmSettings } from "@bincover/algorithms";
import {
  BincoverError,
  checkCovering,
  createLedger,
  histogramOf,
  type Description,
  type OnlineAlgorithm,
  type Solution,
  type Solver,
  type Summary,
} from "@bincover/core";
import { checkSettings, enter, obstacle, takes, type Contender } from "./contender.ts";

/** The options of {@link compare}. Sizes are in units. */
export interface CompareOptions {
  readonly sizes: Iterable<number>;
  readonly target: number;
  readonly solver: Solver;
  /** All of `ALGORITHMS` by default. */
  readonly contenders?: readonly Contender[];
  /** Without a prediction here, algorithms that need one get the stream's own frequencies. */
  readonly settings?: AlgorithmSettings;
  /** The optimum of the sizes, if you have it. Otherwise it is sought with a few seconds' work. */
  readonly solution?: Solution;
  /** Gets the part done, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
}

/** The score after some of the items. */
export interface Moment {
  readonly items: number;
  /** The most bins open since the moment before. */
  readonly open: number;
  readonly giveaway: bigint;
}

/** How one algorithm did. */
export interface ComparisonRow extends Summary, Description {
  readonly algorithm: string;
  /** `perfect` means the stream's own frequencies, which no real forecast could match. */
  readonly prediction: "none" | "given" | "perfect";
  /** Covered bins over the optimum, or over its upper bound if that is not proved. */
  readonly share: number;
  readonly timeline: readonly Moment[];
}

/** Algorithms beside the optimum. */
export interface Comparison {
  readonly items: number;
  readonly target: number;
  readonly optimum: Pick<Solution, "covered" | "upperBound" | "optimal"> &
    Pick<Summary, "giveaway" | "leftover">;
  readonly rows: readonly ComparisonRow[];
  readonly leftOut: readonly { readonly algorithm: string; readonly reason: string }[];
}

export const OPTIMUM_WORK = 3e9;
const MOMENTS = 200;

function follow(
  algorithm: OnlineAlgorithm,
  sizes: Float64Array,
  { target, settings }: CompareOptions,
  onProgress: (done: number) => void,
): Summary & { timeline: Moment[] } {
  const ledger = createLedger({ target, maxOpen: settings?.maxOpen });
  const timeline: Moment[] = [{ items: 0, open: 0, giveaway: 0n }];
  const stride = Math.ceil(sizes.length / MOMENTS);
  for (let start = 0, open = 0; start < sizes.length; start += stride) {
    let most = 0;
    for (const size of sizes.subarray(start, start + stride)) {
      const { level, covered } = ledger.record(size, algorithm.place(size));
      open += Number(level === size) - Number(covered);
      most = Math.max(most, open);
    }
    const { items, giveaway } = ledger.summary();
    timeline.push({ items, open: most, giveaway });
    onProgress(items / sizes.length);
  }
  return { ...ledger.summary(), timeline };
}

/** Runs algorithms on one stream and sets them beside its optimum. */
export function compare(options: CompareOptions): Comparison {
  const { target, solver, contenders = ALGORITHMS, settings = {} } = options;
  const sizes =
    options.sizes instanceof Float64Array ? options.sizes : Float64Array.from(options.sizes);
  if (sizes.length === 0) throw new BincoverError("input", "There are no items to compare on.");
  const instance = { target, histogram: histogramOf(sizes) };
  const solution = options.solution ?? solver.solve(instance, { workLimit: OPTIMUM_WORK });
  const { covered, giveaway, leftover } = checkCovering(instance, solution.covering);
  const { upperBound, optimal } = solution;

  const able = contenders.filter((contender) => obstacle(contender, settings) === undefined);
  checkSettings(able, settings);
  const rows = able.map((contender, index): ComparisonRow => {
    const isPerfect = !settings.prediction && contender.needsPrediction === true;
    const isGiven = settings.prediction !== undefined && takes(contender, "prediction");
    const prediction = isPerfect ? instance.histogram : settings.prediction;
    const algorithm = enter(contender, {
      ...settings,
      sizes: settings.sizes ?? [...instance.histogram.keys()],
      prediction,
      target,
      solver,
    });
    const score = follow(algorithm, sizes, options, (done) =>
      options.onProgress?.((index + done) / able.length),
    );
    return {
      algorithm: contender.name,
      prediction: isPerfect ? "perfect" : isGiven ? "given" : "none",
      share: upperBound === 0 ? 1 : score.covered / upperBound,
      ...score,
      ...(algorithm.describe?.() ?? { guarantee: null, notes: [] }),
    };
  });
  const leftOut = contenders.flatMap((contender) => {
    const reason = obstacle(contender, settings);
    return reason === undefined ? [] : [{ algorithm: contender.name, reason }];
  });
  return {
    items: sizes.length,
    target,
    optimum: { covered, upperBound, optimal, giveaway, leftover },
    rows,
    leftOut,
  };
}
