import { draws, normal } from "@bincover/adversary";
import { comparisonTable, timelineChart } from "@bincover/experiments";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Chart } from "../parts/chart.tsx";
import { Status } from "../parts/status.tsx";
import { Notes, TableView } from "../parts/table-view.tsx";
import { count } from "../parts/wording.ts";
import type { ViewProps } from "../settings.ts";
import { useTask } from "../tasks/use-task.ts";
import { COMPARE_SETTINGS, type CompareInput } from "./input.ts";
import { SourceCard } from "./source-card.tsx";
import { TakeawayCard } from "./takeaway-card.tsx";

const EXAMPLE = [...draws(normal(150, 25), { items: 5000 })].join(", ");
const CHARTS = { giveaway: "Giveaway over time", open: "Open bins over time" };

// Outlives the view, so that a visit to another one does not lose the user's items.
let keptSource: File | string = EXAMPLE;

export function CompareView(props: ViewProps): JSX.Element {
  const [source, setSource] = useState(keptSource);
  // A file may carry its own target, so only typed numbers get a default.
  const { target = typeof source === "string" ? "500" : "" } = props.settings;
  const input: CompareInput = {
    source,
    target,
    ...Object.fromEntries(COMPARE_SETTINGS.map((name) => [name, props.settings[name]])),
  };
  const task = useTask("compare", input);
  const { result, failure, progress } = task;

  return (
    <>
      <SourceCard
        {...props}
        source={source}
        setSource={(next) => {
          setSource((keptSource = next));
        }}
        target={target}
        failure={failure}
        columns={failure?.choices ?? result?.columns ?? []}
      />
      <Status task={task} />
      {result && (
        <div class="results" aria-busy={progress !== undefined} inert={progress !== undefined}>
          <section class="card">
            <h2>{count(result.comparison.items)} items: each algorithm beside the optimum</h2>
            <TableView label="Results" table={comparisonTable(result.comparison, result.scale)} />
            <Notes notes={result.notes} />
          </section>
          <div class="pair">
            {(["giveaway", "open"] as const).map((measure) => (
              <section key={measure} class="card">
                <h2>{CHARTS[measure]}</h2>
                <Chart
                  data={result}
                  draw={({ comparison, scale }, width) =>
                    timelineChart(comparison, measure, { scale, width })
                  }
                />
              </section>
            ))}
          </div>
          <TakeawayCard input={input} compared={result} />
        </div>
      )}
    </>
  );
}
