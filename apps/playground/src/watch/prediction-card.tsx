import { frequencyChart } from "@bincover/experiments";
import { l1Distance } from "@bincover/learning";
import type { JSX } from "preact";
import { Chart } from "../parts/chart.tsx";
import { described, Frame } from "../parts/field.tsx";
import type { ViewProps } from "../settings.ts";
import type { Failure } from "../tasks/protocol.ts";
import type { Show } from "./watch-task.ts";

interface CardProps extends ViewProps {
  readonly show: Show | undefined;
  readonly failure: Failure | undefined;
}

const asText = ({ predicted }: Show): string =>
  ["size,count", ...[...predicted].sort(([a], [b]) => a - b).map((row) => row.join())].join("\n");

/** The predicted and true frequencies together, and the prediction as editable text. */
export function PredictionCard({ show, failure, settings, change }: CardProps): JSX.Element {
  const field = { name: "prediction", failure };
  return (
    <section class="card">
      <h2>What was predicted, and what came</h2>
      <div class="with-editor">
        <div>
          {show && (
            <Chart data={show} draw={(data, width) => frequencyChart(data, { width, scale: 1 })} />
          )}
          {show && (
            <p class="aside">
              The error is {l1Distance(show.predicted, show.actual).toFixed(2)}, on a scale from 0
              (exact) to 2 (no size in common).
            </p>
          )}
        </div>
        <Frame {...field} label="Edit the prediction">
          <textarea
            {...described(field)}
            rows={12}
            spellcheck={false}
            value={settings.prediction ?? (show ? asText(show) : "")}
            onInput={({ currentTarget }) => {
              change({ prediction: currentTarget.value });
            }}
          />
          <button
            type="button"
            disabled={settings.prediction === undefined}
            onClick={() => {
              change({ prediction: undefined });
            }}
          >
            Reset the prediction
          </button>
        </Frame>
      </div>
    </section>
  );
}
