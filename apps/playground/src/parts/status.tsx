import type { JSX } from "preact";
import type { Task } from "../tasks/use-task.ts";
import { withLabels } from "./wording.ts";

/** A task's progress with a way to cancel it, or why it has no result. */
export function Status({ task }: { readonly task: Task<unknown> }): JSX.Element {
  const { progress, failure, wasCancelled, cancel, restart } = task;
  return (
    <div class="status" role="status">
      {progress && <progress aria-label="Progress" value={progress.done} />}
      {(progress ?? wasCancelled) && (
        <>
          <span>{progress ? `${progress.status}…` : "Cancelled."}</span>
          <button type="button" onClick={progress ? cancel : restart}>
            {progress ? "Cancel" : "Run again"}
          </button>
        </>
      )}
      {failure && failure.field === undefined && <p class="error">{withLabels(failure.message)}</p>}
    </div>
  );
}
