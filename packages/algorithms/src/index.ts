export { adaptive, type AdaptiveOptions } from "./adaptive.ts";
export type { Algorithm } from "./algorithm.ts";
export {
  ALGORITHMS,
  createAlgorithm,
  restore,
  type AlgorithmEntry,
  type AlgorithmOptions,
  type AlgorithmSettings,
  type RestoreOptions,
} from "./catalogue.ts";
export { dnf } from "./dnf.ts";
export { gc, type GcOptions } from "./gc.ts";
export { hyb, type HybOptions } from "./hyb.ts";
export { pogc, type PogcOptions } from "./pogc.ts";
