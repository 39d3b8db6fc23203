import { BincoverError, requireWhole, type Quantity, type Solver } from "@bincover/core";
import { paperConstants } from "@bincover/learning";

/** What GC, HYB and POGC share. Sizes are in units. */
export interface GroupOptions {
  readonly target: number;
  /** Finds the optimum of the profile. */
  readonly solver: Solver;
  /** ε: use the paper's own profile size, which brings its guarantee. */
  readonly epsilon?: Quantity;
  /** m: the items in a group, set directly. 1,000 if neither this nor `epsilon` is given. */
  readonly profileSize?: number;
  /**
   * Plan with sizes rounded down to multiples of target / `gridSteps`, or exactly for 0. The default
   * is 100 steps if there are more than 256 sizes and no `epsilon`, and else exact.
   */
  readonly gridSteps?: number;
}

/** How to plan, as plain data. `epsilon` is there only if the profile size is the paper's. */
export interface GroupSettings {
  readonly target: number;
  readonly profileSize: number;
  readonly gridSteps?: number;
  readonly epsilon?: string;
}

const DEFAULT_PROFILE_SIZE = 1000;
const MOST_GRID_STEPS = 100_000;
const LARGEST_PROFILE = 1e12;

function describeCount(count: bigint): string {
  const digits = String(count);
  if (digits.length <= 24) return count.toLocaleString("en-US");
  return `about ${digits[0]}.${digits.slice(1, 3)} × 10^${digits.length - 1}`;
}

/** Refuses one of the paper's constants if it is past what can run. */
export function runnable(count: bigint, most: number, what: string, instead: string): number {
  if (count <= most) return Number(count);
  throw new BincoverError(
    "limit",
    `The paper's ${what} is ${describeCount(count)} here, and at most ${describeCount(BigInt(most))} can run. Use ${instead} instead.`,
  );
}

export function refuseBoth(first: string, second: string): never {
  throw new BincoverError("option", `Give \`${first}\` or \`${second}\`, not both.`);
}

/** The paper's constants, with advice added if there are too many bin types to count. */
export function constantsFor(
  options: Parameters<typeof paperConstants>[0],
): ReturnType<typeof paperConstants> {
  try {
    return paperConstants(options);
  } catch (error) {
    if (!(error instanceof BincoverError) || error.code !== "limit") throw error;
    throw new BincoverError(
      "limit",
      `${error.message} Use \`profileSize\` instead of \`epsilon\`.`,
    );
  }
}

/** Checks the options. `paperProfileSize` gives m for an ε. */
export function settingsOf(
  options: GroupOptions,
  paperProfileSize: (epsilon: Quantity) => bigint,
): GroupSettings {
  const { target, epsilon, profileSize, gridSteps } = options;
  if (gridSteps !== undefined) requireWhole("gridSteps", gridSteps, 0, MOST_GRID_STEPS);
  if (epsilon === undefined) {
    return {
      target,
      gridSteps,
      profileSize: requireWhole(
        "profileSize",
        profileSize ?? DEFAULT_PROFILE_SIZE,
        1,
        LARGEST_PROFILE,
      ),
    };
  }
  if (profileSize !== undefined) refuseBoth("epsilon", "profileSize");
  if (gridSteps) refuseBoth("epsilon", "gridSteps");
  return {
    target,
    gridSteps: 0,
    epsilon: String(epsilon),
    profileSize: runnable(
      paperProfileSize(epsilon),
      LARGEST_PROFILE,
      "profile size",
      "`profileSize`",
    ),
  };
}
