import type { AlgorithmEntry, AlgorithmOptions, AlgorithmSettings } from "@bincover/algorithms";
import { BincoverError, type OnlineAlgorithm } from "@bincover/core";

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

/** Refuses a setting that would have no effect on any of the contenders. */
export function checkSettings(contenders: readonly Contender[], settings: AlgorithmSettings): void {
  for (const name of Object.keys(settings) as (keyof AlgorithmSettings)[]) {
    if (
      settings[name] === undefined ||
      name === "prediction" ||
      contenders.some((each) => takes(each, name))
    )
      continue;
    const limited = settings.maxOpen === undefined || name === "maxOpen" ? "" : " under `maxOpen`";
    throw new BincoverError(
      "option",
      `None of the algorithms that run${limited} takes \`${name}\`.`,
    );
  }
}
