import {
  checkPrediction,
  checkSize,
  itemCount,
  regroup,
  requireWhole,
  type Prediction,
} from "@bincover/core";
import { recentEstimator } from "@bincover/learning";
import {
  expectationOf,
  LONGEST_RUN,
  SHORTEST_RUN,
  unexpectedRun,
  type Expectation,
} from "./adaptive/drift.ts";
import { makePlan, MOST_OPEN, type Plan } from "./adaptive/plan.ts";
import { MOST_CELLS } from "./adaptive/size-grid.ts";
import { resumeStations, type StationsState } from "./adaptive/stations.ts";
import { snapshotOf, type Algorithm } from "./algorithm.ts";

/** The options of {@link adaptive}. Sizes are in units. */
export interface AdaptiveOptions {
  readonly target: number;
  /** Where to start from. It fades as items come, and is dropped if they contradict it. */
  readonly prediction?: Prediction;
  /** A hard limit on the open bins. */
  readonly maxOpen?: number;
}

interface AdaptiveState extends StationsState {
  readonly target: number;
  readonly maxOpen?: number;
  readonly recent: readonly number[];
  readonly untilReview: number;
  readonly learning: Learning;
}

/** All that changes only at a review. Times are counts of items. */
interface Learning {
  prior: [size: number, weight: number][];
  priorDroppedAt?: number;
  plan?: Plan;
  expected?: Expectation;
  changedAt: number;
  reviewAt: number;
  replanAt: number;
}

const WINDOW = 16_384;
const LEAST_PRIOR = 200;
const LONGEST_PAUSE = 1024;

export function resumeAdaptive(state: AdaptiveState): Algorithm {
  const { target, maxOpen } = state;
  const learning = { ...state.learning };
  const recent = recentEstimator(WINDOW, state.recent);
  const stations = resumeStations(target, state, learning.plan);
  const [{ observe }, { place }] = [recent, stations];
  const countdown = { items: state.untilReview };

  function dropPrior(items: number): void {
    if (learning.prior.length > 0) learning.priorDroppedAt = items;
    learning.prior = [];
  }

  function replan(items: number): void {
    // An error too small for a short run to show can still show against all the items.
    const predicted = learning.prior.length > 0 && expectationOf(new Map(learning.prior), target);
    if (predicted && unexpectedRun(predicted, recent.latest(WINDOW), target) > 0) dropPrior(items);
    const evidence = new Map(recent.prediction());
    const fading = 1 - recent.count() / WINDOW;
    if (fading === 0) learning.prior = [];
    for (const [size, weight] of learning.prior)
      evidence.set(size, (evidence.get(size) ?? 0) + fading * weight);
    const plan = makePlan(
      { target, weights: evidence },
      { maxOpen: maxOpen ?? MOST_OPEN, items, previous: learning.plan },
    );
    learning.plan = plan;
    learning.expected = expectationOf(evidence, target);
    // A plan lasts half as long as the stream has been steady, and longer once the window is full.
    learning.replanAt =
      items + Math.ceil((fading > 0 ? 0.5 : 2) * (items - learning.changedAt + 8));
    stations.follow(plan);
  }

  function review(): void {
    const items = learning.reviewAt;
    const run = learning.expected
      ? unexpectedRun(learning.expected, recent.latest(LONGEST_RUN), target)
      : 0;
    if (run > 0) {
      recent.keep(run);
      learning.changedAt = items - run;
      dropPrior(items);
    }
    if (run > 0 || items >= learning.replanAt) replan(items);
    stations.tighten();
    const pause = Math.min(
      LONGEST_PAUSE,
      Math.max(SHORTEST_RUN / 2, Math.floor((items - learning.changedAt) / 16)),
    );
    countdown.items = Math.min(pause, learning.replanAt - items);
    learning.reviewAt += countdown.items;
  }

  return {
    place(size) {
      checkSize(size);
      const counted = size < target ? size : target;
      observe(counted);
      if (--countdown.items === 0) review();
      return place(counted);
    },
    describe: () => ({
      guarantee:
        maxOpen === undefined
          ? `on any input, at least (optimum − peak open bins) / 2 bins are covered, and never more than ${MOST_OPEN} are open`
          : `on any input, at least (optimum − ${Math.min(maxOpen, MOST_OPEN)}) / 2 bins are covered`,
      notes:
        learning.priorDroppedAt === undefined
          ? []
          : [
              `The prediction did not fit the items, and was dropped at item ${learning.priorDroppedAt}.`,
            ],
    }),
    snapshot: () =>
      snapshotOf("adaptive", {
        target,
        maxOpen,
        ...stations.state(),
        untilReview: countdown.items,
        recent: [...recent.latest(WINDOW)],
        learning,
      } satisfies AdaptiveState),
  };
}

/** A prediction as so many items of evidence. Counts speak for themselves, within bounds. */
function priorOf(prediction: Prediction, target: number): Learning["prior"] {
  checkPrediction(prediction);
  const total = itemCount(prediction);
  const worth = Math.max(LEAST_PRIOR, Math.min(total, WINDOW));
  const onGrid = (size: number): number =>
    Math.ceil(Math.round((size / target) * MOST_CELLS) * (target / MOST_CELLS));
  // No plan sees finer than its grid, and a million sizes would stall every one of them.
  const capped = regroup(prediction, (size) =>
    Math.min(prediction.size > WINDOW ? Math.max(1, onGrid(size)) : size, target),
  );
  return [...capped]
    .sort(([a], [b]) => a - b)
    .map(([size, weight]) => [size, (weight / total) * worth]);
}

/**
 * The default algorithm. It learns from recent items what each level of a bin is worth, and puts
 * every item where that worth suffers least. It needs no solver and no tuning.
 */
export function adaptive({ target, prediction, maxOpen }: AdaptiveOptions): Algorithm {
  checkSize(target, "target");
  if (maxOpen !== undefined) requireWhole("maxOpen", maxOpen);
  const prior = prediction ? priorOf(prediction, target) : [];
  const learning = { prior, changedAt: 0, reviewAt: 1, replanAt: 1 };
  return resumeAdaptive({
    target,
    maxOpen,
    opened: 0,
    stations: [],
    recent: [],
    untilReview: 1,
    learning,
  });
}
