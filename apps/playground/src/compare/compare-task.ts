import { ALGORITHMS } from "@bincover/algorithms";
import {
  BincoverError,
  chooseScale,
  createLedger,
  dealInto,
  histogramOf,
  toPositive,
  toUnits,
  type Covering,
  type Scale,
} from "@bincover/core";
import { compare, enter, type Comparison } from "@bincover/experiments";
import { assignmentWriter, openItems, type ItemFile } from "@bincover/io";
import { fromField, stationsField } from "../tasks/fields.ts";
import type { Context } from "../tasks/protocol.ts";
import type { CompareInput } from "./input.ts";

export interface Compared {
  readonly comparison: Comparison;
  readonly covering: Covering;
  readonly scale: Scale;
  readonly columns: readonly string[];
  readonly notes: readonly string[];
}

interface Items {
  readonly file: ItemFile;
  readonly scale: Scale;
  readonly target: number;
  readonly sizes: number[];
  readonly ids: (string | undefined)[];
  readonly maxOpen?: number;
}

// As in the command line's compare, so that both give the same figures.
const TIME_LIMIT = 20;
const MOST_ITEMS = 5_000_000;
const MOST_BYTES = 200_000_000;

function refuse(message: string): never {
  throw new BincoverError("input", message);
}

async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > MOST_BYTES)
    refuse("This page reads files of up to 200 MB. The command line has no such limit.");
  return new Uint8Array(await file.arrayBuffer());
}

async function readItems({ source, stations, ...typed }: CompareInput): Promise<Items> {
  const options: typeof typed = Object.fromEntries(
    Object.entries(typed).filter(([, value]) => value),
  );
  const [field, name] = typeof source === "string" ? ["pasted", "Numbers"] : ["file", source.name];
  await fromField(
    "target",
    () => options.target === undefined || toPositive(options.target, "target"),
  );
  const file = await fromField(field, async () =>
    openItems(typeof source === "string" ? source : await bytesOf(source), { ...options, name }),
  );
  const stated = await fromField(
    "target",
    () => options.target ?? file.target ?? refuse("Give the level that covers a bin, such as 500."),
  );
  const scale = await fromField("target", () => chooseScale(stated, file.extremes));
  const sizes: number[] = [];
  const ids: (string | undefined)[] = [];
  await fromField(field, () => {
    file.forEach(scale, (size, count, id) => {
      if (sizes.length + count > MOST_ITEMS)
        refuse("This page holds up to 5 million items. The command line has room for more.");
      for (let copy = 0; copy < count; copy++) ids[sizes.push(size) - 1] = id;
    });
  });
  return {
    file,
    scale,
    target: toUnits(stated, scale).units,
    sizes,
    ids,
    maxOpen: await stationsField(stations),
  };
}

export async function compareTask(
  input: CompareInput,
  { solver, report }: Context,
): Promise<Compared> {
  report(0, "Reading");
  const { file, scale, target, sizes, maxOpen } = await readItems(input);
  const started = performance.now();
  const shouldStop = (): boolean => {
    report((performance.now() - started) / 1000 / TIME_LIMIT / 2, "Seeking the optimum");
    return false;
  };
  const solution = solver.solve(
    { target, histogram: histogramOf(sizes) },
    { timeLimit: TIME_LIMIT, shouldStop },
  );
  const onProgress = (done: number): void => {
    report((1 + done) / 2, "Running the algorithms");
  };
  const comparison = compare({
    sizes,
    target,
    solver,
    solution,
    settings: { maxOpen },
    onProgress,
  });
  return {
    comparison,
    covering: solution.covering,
    scale,
    columns: file.columns,
    notes: file.notes(),
  };
}

/** The assignment of an algorithm as CSV, or that of `covering` for any other name. */
export async function assignmentTask(
  {
    request: { algorithm, covering, ...input },
  }: {
    readonly request: CompareInput & { readonly algorithm: string; readonly covering: Covering };
  },
  { solver }: Context,
): Promise<{ name: string; csv: Blob }> {
  const { scale, target, sizes, ids, maxOpen } = await readItems(input);
  const entry = ALGORITHMS.find(({ name }) => name === algorithm);
  const online =
    entry &&
    enter(entry, {
      target,
      solver,
      maxOpen,
      prediction: entry.needsPrediction ? histogramOf(sizes) : undefined,
    });
  const ledger = createLedger({ target });
  const binOf = online
    ? (size: number): number => ledger.record(size, online.place(size)).bin
    : dealInto(covering);
  const parts: string[] = [];
  const writer = assignmentWriter(scale, (text) => parts.push(text));
  sizes.forEach((size, index) => {
    writer.add(size, binOf(size), ids[index]);
  });
  writer.flush();
  return { name: `${algorithm}.csv`, csv: new Blob(parts, { type: "text/csv" }) };
}
