export { normal, uniform, weibull, weighted, type Distribution } from "./distributions.ts";
export {
  dnfTrap,
  gcTrap,
  theorem1Family,
  theorem2Pair,
  type HardInstance,
  type HardOptions,
} from "./lower-bounds.ts";
export {
  playTheorem1,
  playTheorem2,
  robustnessLimit,
  type AlgorithmFactory,
  type MemberResult,
} from "./play.ts";
export { splitting } from "./splitting.ts";
export { draws, drift, inOrder, ORDERS, type DrawOptions } from "./streams.ts";
export { predictionAtDistance } from "./wrong-prediction.ts";
