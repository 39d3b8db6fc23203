import { checkPrediction, checkSize, type Prediction } from "@bincover/core";
import { snapshotOf, type Algorithm } from "./algorithm.ts";
import { freshGroups, resumeGroups, type GroupsState } from "./group/groups.ts";
import { notesOn, planGroup, type GroupPlan } from "./group/profile.ts";
import { constantsFor, settingsOf, type GroupOptions } from "./group/settings.ts";

/** The options of {@link gc}. */
export interface GcOptions extends GroupOptions {
  /** f̂. Its sizes are the paper's S. */
  readonly prediction: Prediction;
}

interface GcState {
  readonly opened: number;
  readonly groups: GroupsState;
}

export function planFor(options: GcOptions): GroupPlan {
  const { target, prediction, solver } = options;
  checkSize(target, "target");
  checkPrediction(prediction);
  const settings = settingsOf(
    options,
    (epsilon) => constantsFor({ sizes: prediction.keys(), target, epsilon }).profileSize,
  );
  return planGroup(settings, prediction, solver);
}

export function resumeGc(state: GcState): Algorithm {
  const counter = { opened: state.opened };
  const groups = resumeGroups(state.groups, counter);
  const { toPlanned, place, explain } = groups;
  const { plan } = state.groups;
  const { epsilon } = plan.settings;
  const notes = notesOn(plan);
  return {
    place(size) {
      checkSize(size);
      return place(size, toPlanned(size));
    },
    explain,
    describe: () => ({
      guarantee:
        epsilon === undefined || notes.length > 0
          ? null
          : `if the prediction is exact, at least (1 − ${epsilon}) × optimum bins are covered, less a constant (Theorem 5)`,
      notes,
    }),
    snapshot: () => snapshotOf("gc", { ...counter, groups: groups.state() } satisfies GcState),
  };
}

/**
 * Group Covering (Berg and Kamali, 2024, Algorithm 1): cover a profile of the predicted items
 * optimally, and fill copy after copy of that covering. With a target of 10 and half 9s, half 1s
 * predicted, the sizes 9, 9, 1, 1 go to the bins 1, 2, 1, 2.
 */
export function gc(options: GcOptions): Algorithm {
  return resumeGc({ opened: 0, groups: freshGroups(planFor(options)) });
}
