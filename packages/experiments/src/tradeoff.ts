import { playTheorem2, type HardOptions } from "@bincover/adversary";
import { hyb } from "@bincover/algorithms";
import { toFraction, type Quantity, type Solver } from "@bincover/core";

/** The options of {@link tradeoff}. The defaults are k = 20, n = 200,000 and ε = 0.1. */
export interface TradeoffOptions extends Partial<HardOptions> {
  readonly solver: Solver;
  readonly trusts?: readonly number[];
  readonly epsilon?: Quantity;
  readonly onProgress?: (done: number) => void;
}

/** HYB over DNF at one trust: as measured on Theorem 2's pair, and as Theorems 9 and 10 promise. */
export interface TradeoffPoint {
  readonly trust: number;
  readonly consistency: number;
  readonly robustness: number;
  readonly guaranteedConsistency: number;
  readonly guaranteedRobustness: number;
  /** Theorem 2's limit on the robustness, at the measured consistency. */
  readonly limit: number;
}

/** The result of {@link tradeoff}. */
export interface Tradeoff {
  readonly k: number;
  readonly points: readonly TradeoffPoint[];
}

const DNF_RATIO = 1 / 2;

/** Measures consistency against robustness as HYB's trust moves, with the paper's own profile size. */
export function tradeoff(options: TradeoffOptions): Tradeoff {
  const {
    solver,
    k = 20,
    n = 200_000,
    epsilon = "0.1",
    trusts = [0, 0.2, 0.4, 0.6, 0.8, 1],
  } = options;
  const points = trusts.map((trust, index) => {
    const measured = playTheorem2((setting) => hyb({ ...setting, solver, epsilon, trust }), {
      k,
      n,
    });
    options.onProgress?.((index + 1) / trusts.length);
    const { numerator, denominator } = toFraction(epsilon);
    const guaranteedRobustness = (1 - trust) * DNF_RATIO;
    const guaranteedConsistency =
      trust * (1 - Number(numerator) / Number(denominator)) + guaranteedRobustness;
    return { trust, ...measured, guaranteedConsistency, guaranteedRobustness };
  });
  return { k, points };
}
