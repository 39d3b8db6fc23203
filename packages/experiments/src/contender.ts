import type { AlgorithmEntry, AlgorithmOptions, AlgorithmSettings } from "@bincover/algorithms";
import type { OnlineAlgorithm } from "@bincover/core";

/**
 * An algorithm to try: an entry of `ALGORITHMS`, or your own. `create` is called for each run, with
 * the target, the solver and those settings that it lists.
 */
export type Contender = Pick<AlgorithmEntry, "name" | "create"> & Partial<AlgorithmEntry>;

export function takes(contender: Contender, setting: keyof AlgorithmSettings): boolean {
  return contender.settings?.includes(setting) ?? false;
}

/** Makes an algorithm from options that are meant for several, and passes on only its own. */
export function enter(
  contender: Contender,
  { target, solver, ...settings }: AlgorithmOptions,
): OnlineAlgorithm {
  const own = Object.entries(settings).filter(([name]) =>
    takes(contender, name as keyof AlgorithmSettings),
  );
  return contender.create({ ...Object.fromEntries(own), target, solver });
}

/** Why a contender cannot run under these settings, if it cannot. */
export function obstacle(contender: Contender, { maxOpen }: AlgorithmSettings): string | undefined {
  return maxOpen === undefined || takes(contender, "maxOpen")
    ? undefined
    : "it cannot honour `maxOpen`";
}
