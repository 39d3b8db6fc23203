import {
  BincoverError,
  type OnlineAlgorithm,
  type Prediction,
  type Quantity,
  type Snapshot,
  type Solver,
} from "@bincover/core";
import { adaptive, resumeAdaptive } from "./adaptive.ts";
import { SNAPSHOT_VERSION, type Algorithm } from "./algorithm.ts";
import { dnf, resumeDnf } from "./dnf.ts";
import { gc, resumeGc } from "./gc.ts";
import { hyb, resumeHyb, type HybState } from "./hyb.ts";
import { pogc, resumePogc, type PogcState } from "./pogc.ts";

/** Every setting that an algorithm of the catalogue can take. Sizes are in units. */
export interface AlgorithmSettings {
  readonly prediction?: Prediction;
  readonly maxOpen?: number;
  readonly epsilon?: Quantity;
  readonly profileSize?: number;
  readonly gridSteps?: number;
  readonly delta?: Quantity;
  readonly sampleSize?: number;
  readonly sizes?: readonly number[];
  readonly trust?: Quantity;
  /** The name of HYB's fallback. */
  readonly fallback?: string;
}

/** Settings, with the target and, for the algorithms that plan, a solver. */
export interface AlgorithmOptions extends AlgorithmSettings {
  readonly target: number;
  readonly solver?: Solver;
}

/** What {@link restore} may need besides the snapshot. */
export interface RestoreOptions {
  /** For a POGC that is still sampling. */
  readonly solver?: Solver;
  /** Restores an algorithm that is not of this package, such as a fallback of your own. */
  readonly restoreOther?: (snapshot: Snapshot) => OnlineAlgorithm;
}

/** An algorithm by name, with what an app needs to offer it. */
export interface AlgorithmEntry {
  readonly name: string;
  readonly summary: string;
  /** The settings that it takes. */
  readonly settings: readonly (keyof AlgorithmSettings)[];
  readonly needsPrediction?: boolean;
  readonly needsSolver?: boolean;
  readonly create: (options: AlgorithmOptions) => OnlineAlgorithm;
}

interface OwnEntry extends AlgorithmEntry {
  readonly create: (options: AlgorithmOptions) => Algorithm;
  readonly resume: (state: never, options: RestoreOptions) => Algorithm;
}

function needed<T>(value: T | undefined, option: string): T {
  if (value === undefined) throw new BincoverError("option", `This algorithm needs \`${option}\`.`);
  return value;
}

const withSolver = (options: AlgorithmOptions): AlgorithmOptions & { solver: Solver } => ({
  ...options,
  solver: needed(options.solver, "solver"),
});

const withPlanning = (
  options: AlgorithmOptions,
): AlgorithmOptions & { solver: Solver; prediction: Prediction } => ({
  ...withSolver(options),
  prediction: needed(options.prediction, "prediction"),
});

const GROUP_SETTINGS = ["epsilon", "profileSize", "gridSteps"] as const;

const ENTRIES: readonly OwnEntry[] = [
  {
    name: "adaptive",
    summary: "learns as it goes and keeps few bins open",
    settings: ["prediction", "maxOpen"],
    create: adaptive,
    resume: resumeAdaptive,
  },
  {
    name: "dnf",
    summary: "Dual Next Fit: fills one bin at a time",
    // One open bin is within any limit.
    settings: ["maxOpen"],
    create: dnf,
    resume: resumeDnf,
  },
  {
    name: "gc",
    summary: "Group Covering: follows an optimal plan for the prediction",
    settings: ["prediction", ...GROUP_SETTINGS],
    needsPrediction: true,
    needsSolver: true,
    create: (options) => gc(withPlanning(options)),
    resume: resumeGc,
  },
  {
    name: "hyb",
    summary: "the hybrid: shares the items between GC and a fallback",
    settings: ["prediction", ...GROUP_SETTINGS, "trust", "fallback"],
    needsPrediction: true,
    needsSolver: true,
    create: (options) => hyb({ ...withPlanning(options), fallback: createFallback(options) }),
    resume: (state: HybState, options) => resumeHyb(state, restore(state.fallback, options)),
  },
  {
    name: "pogc",
    summary: "Purely Online Group Covering: learns from a sample, then runs GC",
    settings: [...GROUP_SETTINGS, "delta", "sampleSize", "sizes"],
    needsSolver: true,
    create: (options) => pogc(withSolver(options)),
    resume: (state: PogcState, { solver }) => resumePogc(state, solver),
  },
];

/** The algorithms of this package. The first is the default. */
export const ALGORITHMS: readonly AlgorithmEntry[] = ENTRIES;

function entryNamed(name: string, among: readonly OwnEntry[], role: string): OwnEntry {
  const entry = among.find((each) => each.name === name);
  if (entry) return entry;
  const names = among.map((each) => each.name).join(", ");
  throw new BincoverError("option", `There is no ${role} "${name}". Choose from ${names}.`);
}

function createFallback({ target, fallback = "dnf" }: AlgorithmOptions): Algorithm {
  // Theorem 10 wants a fallback that knows nothing of the prediction.
  return entryNamed(
    fallback,
    ENTRIES.filter((entry) => !entry.needsSolver),
    "fallback",
  ).create({ target });
}

/** Makes an algorithm by name, and refuses a setting that it would not honour. */
export function createAlgorithm(name: string, options: AlgorithmOptions): Algorithm {
  const entry = entryNamed(name, ENTRIES, "algorithm");
  for (const setting of new Set(ENTRIES.flatMap(({ settings }) => settings))) {
    if (options[setting] === undefined || entry.settings.includes(setting)) continue;
    const takers = ENTRIES.filter(({ settings }) => settings.includes(setting)).map(
      (each) => each.name,
    );
    throw new BincoverError(
      "option",
      `${name} cannot honour \`${setting}\`. Leave it out, or use ${takers.join(" or ")}.`,
    );
  }
  return entry.create(options);
}

/** Goes on from `algorithm.snapshot()`, exactly as that algorithm would have. */
export function restore(snapshot: Snapshot, options: RestoreOptions = {}): OnlineAlgorithm {
  const entry = ENTRIES.find(({ name }) => name === snapshot.algorithm);
  if (!entry && options.restoreOther) return options.restoreOther(snapshot);
  if (!entry || snapshot.version !== SNAPSHOT_VERSION) {
    throw new BincoverError(
      "state",
      `This release cannot restore version ${snapshot.version} of "${snapshot.algorithm}". Upgrade, or pass \`restoreOther\` for an algorithm of your own.`,
    );
  }
  try {
    return entry.resume(snapshot.state as never, options);
  } catch (error) {
    if (error instanceof BincoverError && error.code !== "input") throw error;
    throw new BincoverError("state", `The snapshot of ${entry.name} is damaged.`);
  }
}
