import { draws } from "@bincover/adversary";
import { sweep, tradeoff, type Sweep, type Tradeoff } from "@bincover/experiments";
import { wholeField } from "../tasks/fields.ts";
import type { Context } from "../tasks/protocol.ts";
import { STREAMS } from "./streams.ts";

export async function tradeoffTask(
  input: { readonly k: string },
  { solver, report }: Context,
): Promise<Tradeoff> {
  const k = await wholeField("k", input.k, 3, 60);
  return tradeoff({
    solver,
    k,
    onProgress: (done) => {
      report(done, "Playing the adversary");
    },
  });
}

export async function sweepTask(
  input: {
    readonly parameter: "error" | "max-open";
    readonly stream: keyof typeof STREAMS;
    readonly items: string;
  },
  { solver, report }: Context,
): Promise<Sweep> {
  const { target, profileSize, make } = STREAMS[input.stream];
  return sweep({
    parameter: input.parameter,
    stream: (options) => draws(make(), options),
    items: await wholeField("items", input.items, 100, 5_000_000),
    settings: input.parameter === "error" ? { profileSize } : {},
    target,
    solver,
    onProgress: (done) => {
      report(done, "Measuring");
    },
  });
}
