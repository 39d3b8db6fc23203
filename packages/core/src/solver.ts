import type { Certificate } from "./certificate.ts";
import type { Covering } from "./covering.ts";
import type { Instance } from "./histogram.ts";

/** The best covering found, and how far it can be from the optimum. */
export interface Solution {
  readonly covering: Covering;
  readonly covered: number;
  readonly upperBound: number;
  /** True only when proved, which is when `covered` meets `upperBound`. */
  readonly optimal: boolean;
  /** Whether `upperBound` rests on the certificate's prices, or a search lowered it further. */
  readonly proof: "prices" | "search";
  readonly certificate: Certificate;
}

/** With no limit, a solver goes on until it has a proof. */
export interface SolveOptions {
  /** In seconds. */
  readonly timeLimit?: number;
  /** In elementary steps. Unlike a time limit, it gives the same result on every machine. */
  readonly workLimit?: number;
  /** Called with the best solution whenever it or its bound improves. */
  readonly onProgress?: (best: Solution) => void;
  /** Polled during the work; returning true ends it with the best solution so far. */
  readonly shouldStop?: () => boolean;
}

/** Finds the offline optimum, synchronously. */
export interface Solver {
  readonly solve: (instance: Instance, options?: SolveOptions) => Solution;
}
