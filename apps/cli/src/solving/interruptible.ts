import { Worker } from "node:worker_threads";
import { checkInstance, type Instance, type Solution, type SolveOptions } from "@bincover/core";
import { count, note } from "../terminal/output.ts";
import { withProgress, type Report } from "../terminal/progress.ts";

export interface Request {
  readonly instance: Instance;
  readonly limits: Pick<SolveOptions, "timeLimit" | "workLimit">;
}

export interface Update {
  readonly solution: Solution;
  readonly isFinal: boolean;
}

const TICK_MILLISECONDS = 100;
const GRACE_SECONDS = 0.3;

function watch(
  request: Request,
  report: Report,
): Promise<{ solution: Solution; wasInterrupted: boolean }> {
  const { timeLimit = Infinity } = request.limits;
  const started = performance.now();
  // The build puts the worker beside this module.
  const worker = new Worker(new URL("worker.js", import.meta.url), { workerData: request });
  let best: Update | undefined;
  let wasInterrupted = false;

  return new Promise((resolve, reject) => {
    const finish = (): void => {
      clearInterval(ticker);
      process.off("SIGINT", interrupt);
      void worker.terminate();
    };
    const check = (): void => {
      if (!best) return;
      const { solution, isFinal } = best;
      const seconds = (performance.now() - started) / 1000;
      const status = `${count(solution.covered)} bins found, at most ${count(solution.upperBound)}; Ctrl-C takes these`;
      report(seconds / timeLimit, status);
      if (!isFinal && !wasInterrupted && seconds < timeLimit + GRACE_SECONDS) return;
      finish();
      resolve({ solution, wasInterrupted });
    };
    const interrupt = (): void => {
      wasInterrupted = true;
      check();
    };
    const ticker = setInterval(check, TICK_MILLISECONDS);
    process.on("SIGINT", interrupt);
    worker.on("message", (update: Update) => {
      best = update;
      check();
    });
    worker.on("error", (error) => {
      finish();
      reject(error);
    });
  });
}

/** Solves in a thread of its own, so that the clock and Ctrl-C are heard even inside glpk.js. */
export async function solveInterruptibly(request: Request): Promise<Solution> {
  checkInstance(request.instance);
  const { solution, wasInterrupted } = await withProgress("Solving", (report) =>
    watch(request, report),
  );
  if (wasInterrupted) note("Interrupted. This is the best covering so far.");
  return solution;
}
