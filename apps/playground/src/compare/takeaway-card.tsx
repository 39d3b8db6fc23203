import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Status } from "../parts/status.tsx";
import { useTask } from "../tasks/use-task.ts";
import { commandFor, PASTED_FILE } from "./command.ts";
import type { assignmentTask, Compared } from "./compare-task.ts";
import type { CompareInput } from "./input.ts";

function save(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

/** Downloads of the assignments, and the command that gives the same result. */
export function TakeawayCard({
  input,
  compared,
}: {
  readonly input: CompareInput;
  readonly compared: Compared;
}): JSX.Element {
  const [wanted, setWanted] = useState<Parameters<typeof assignmentTask>[0]>();
  const [copying, setCopying] = useState<{ command: string; outcome: string }>();
  const task = useTask("assignment", wanted);
  useEffect(() => {
    if (task.result) save(task.result.name, task.result.csv);
  }, [task.result]);

  const command = commandFor(input);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(command);
      setCopying({ command, outcome: "Copied." });
    } catch {
      setCopying({
        command,
        outcome: "This browser does not allow it. Select the command and copy it.",
      });
    }
  };
  const { source } = input;
  return (
    <section class="card">
      <h2>Download each item's bin</h2>
      <div class="fields">
        {[...compared.comparison.rows.map(({ algorithm }) => algorithm), "offline"].map(
          (algorithm) => (
            <button
              key={algorithm}
              type="button"
              onClick={() => {
                setWanted({ request: { ...input, algorithm, covering: compared.covering } });
              }}
            >
              {algorithm}.csv
            </button>
          ),
        )}
        <Status task={task} />
      </div>
      <h2>The same on the command line</h2>
      <div class="fields">
        <code>{command}</code>
        <button type="button" onClick={() => void copy()}>
          Copy
        </button>
        {typeof source === "string" && (
          <button
            type="button"
            onClick={() => {
              save(PASTED_FILE, new Blob([source]));
            }}
          >
            Save {PASTED_FILE}
          </button>
        )}
        <span role="status">{copying?.command === command && copying.outcome}</span>
      </div>
    </section>
  );
}
