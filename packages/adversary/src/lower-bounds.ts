import { BincoverError, requireWhole, type Instance, type Prediction } from "@bincover/core";
import { pooled, replayable, runsOf } from "./streams.ts";

/** A hard input, with the prediction that goes with it and its known optimum. */
export interface HardInstance extends Instance {
  readonly sizes: Iterable<number>;
  readonly prediction: Prediction;
  readonly optimum: number;
}

/** The paper's parameters: sizes are multiples of 1/k, so the target is k, and n scales the length. */
export interface HardOptions {
  readonly k: number;
  readonly n: number;
}

const LONGEST_PREFIX = 1e8;

function hardInstance(
  target: number,
  runs: [number, number][],
  optimum: number,
  prediction?: Prediction,
): HardInstance {
  const histogram = pooled(runs);
  return {
    target,
    histogram,
    sizes: replayable(() => runsOf(runs)),
    prediction: prediction ?? histogram,
    optimum,
  };
}

/**
 * Theorem 1's family. Member i, from 1 to k − 1, is n items of 1/k and then n/i items of (k − i)/k,
 * where n is rounded up to a multiple of every i. Each carries its own exact frequencies.
 */
export function theorem1Family({ k, n }: HardOptions): HardInstance[] {
  requireWhole("k", k, 3);
  let multiple = 1;
  for (let i = 2; i < k; i++) {
    const step = multiple;
    while (multiple % i !== 0) multiple += step;
    if (multiple > LONGEST_PREFIX) {
      throw new BincoverError(
        "limit",
        `The family needs a multiple of 1 to ${k - 1} items. Keep \`k\` at ${i} or less.`,
      );
    }
  }
  const small = Math.ceil(requireWhole("n", n) / multiple) * multiple;
  return Array.from({ length: k - 1 }, (_, index) => {
    const i = index + 1;
    return hardInstance(
      k,
      [
        [1, small],
        [k - i, small / i],
      ],
      small / i,
    );
  });
}

function halfAndHalf({ k, n }: HardOptions): Prediction {
  requireWhole("n", n);
  return new Map([
    [1, n],
    [requireWhole("k", k, 3) - 1, n],
  ]);
}

/** n items of (k − 1)/k and then n of 1/k, exactly predicted. DNF covers 1/2 + 1/k of the optimum. */
export function dnfTrap(options: HardOptions): HardInstance {
  const { k, n } = options;
  return hardInstance(
    k,
    [
      [k - 1, n],
      [1, n],
    ],
    n,
    halfAndHalf(options),
  );
}

/** n items of 1/k, where half were predicted to be (k − 1)/k. GC covers nothing. */
export function gcTrap(options: HardOptions): HardInstance {
  const { k, n } = options;
  return hardInstance(k, [[1, n]], Math.floor(n / k), halfAndHalf(options));
}

/** Theorem 2's two inputs. They begin alike, and their one prediction is right only for the first. */
export function theorem2Pair(options: HardOptions): { right: HardInstance; wrong: HardInstance } {
  const { k, n } = options;
  const right = dnfTrap(options);
  return { right, wrong: hardInstance(k, [[k - 1, n]], Math.floor(n / 2), right.prediction) };
}
