import { parentPort, workerData } from "node:worker_threads";
import type { Solution } from "@bincover/core";
import { loadSolver } from "@bincover/opt";
import type { Request, Update } from "./interruptible.ts";

const { instance, limits } = workerData as Request;
const post = (solution: Solution, isFinal: boolean = false): void => {
  parentPort?.postMessage({ solution, isFinal } satisfies Update);
};

post((await loadSolver()).solve(instance, { ...limits, onProgress: post }), true);
