import { loadSolver } from "@bincover/opt";
import loadHighs from "highs";
import { arcFlowModel } from "./arc-flow.ts";
import { bpplib } from "./inputs.ts";
import { mean, table, timed } from "./measure.ts";

const CAP_SECONDS = 10;
const SAMPLE_STRIDE = 8;

export async function measureRival(data: string): Promise<void> {
  const solver = await loadSolver();
  const sample = (await bpplib(data)).filter((_, index) => index % SAMPLE_STRIDE === 0);
  const runs = [];
  for (const instance of sample) {
    const ours = timed(() => solver.solve(instance, { timeLimit: CAP_SECONDS }));
    // Loading HiGHS and writing its model are not counted against it.
    const [highs, model] = [await loadHighs(), arcFlowModel(instance)];
    const theirs = timed(() => highs.solve(model, { time_limit: CAP_SECONDS, mip_rel_gap: 0 }));
    const isProved = theirs.result.Status === "Optimal";
    if (isProved && Math.round(theirs.result.ObjectiveValue) !== instance.optimum)
      throw new Error(`The model of ${instance.name} is wrong.`);
    runs.push({
      ours: ours.result.optimal,
      theirs: isProved,
      ratio: Math.min(CAP_SECONDS, theirs.seconds) / ours.seconds,
    });
  }
  table(
    "instances",
    "we prove",
    "HiGHS proves",
    "only HiGHS proves",
    "times faster, geometric mean",
    "at the least",
  )(
    runs.length,
    runs.filter(({ ours }) => ours).length,
    runs.filter(({ theirs }) => theirs).length,
    runs.filter(({ ours, theirs }) => theirs && !ours).length,
    Math.exp(mean(runs.map(({ ratio }) => Math.log(ratio)))).toFixed(0),
    Math.min(...runs.map(({ ratio }) => ratio)).toFixed(1),
  );
}
