import { SingleBar } from "cli-progress";

/** Reports the part done, from 0 to 1, and what is going on. */
export type Report = (done: number, status?: string) => void;

// Work that ends sooner needs no bar.
const QUIET_MILLISECONDS = 300;

/** Runs a task with a progress bar on standard error, if that is a terminal. */
export async function withProgress<T>(
  label: string,
  task: (report: Report) => T | Promise<T>,
): Promise<T> {
  const bar = new SingleBar({
    format: "{bar} {percentage}%  {status}",
    barsize: 24,
    clearOnComplete: true,
    linewrap: true,
    gracefulExit: false,
    barCompleteChar: "█",
    barIncompleteChar: "░",
  });
  const showFrom = process.stderr.isTTY ? performance.now() + QUIET_MILLISECONDS : Infinity;
  try {
    return await task((done, status = label) => {
      if (performance.now() < showFrom) return;
      if (bar.isActive) bar.update(done, { status });
      else bar.start(1, done, { status });
    });
  } finally {
    bar.stop();
  }
}
