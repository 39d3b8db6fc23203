import {
  BincoverError,
  chooseScale,
  toPositive,
  toUnits,
  type Prediction,
  type Scale,
} from "@bincover/core";
import { openItems, type ItemFile } from "@bincover/io";
import type { SettingFlags } from "../flags/algorithm.ts";
import type { InputFlags } from "../flags/input.ts";
import { note } from "../terminal/output.ts";
import { withProgress } from "../terminal/progress.ts";
import { openPrediction } from "./prediction.ts";
import { openSource, type Source } from "./source.ts";

/** Items, their target and a prediction, all on one scale. */
export interface Job {
  readonly source: Source;
  readonly file: ItemFile;
  readonly scale: Scale;
  readonly target: number;
  readonly prediction?: Prediction;
}

const MOST_PLACED_ITEMS = 1e10;

export async function openFile(
  path: string,
  flags: InputFlags,
): Promise<{ source: Source; file: ItemFile }> {
  const source = await openSource(path);
  const file = await withProgress(`Checking ${source.name}`, (report) =>
    openItems(
      function* () {
        for (const chunk of source.bytes()) {
          yield chunk;
          report(source.position());
        }
      },
      { ...flags, name: source.name },
    ),
  );
  return { source, file };
}

export async function openJob(path: string, flags: InputFlags & SettingFlags): Promise<Job> {
  if (path === "-" && (flags.history ?? flags.prediction) === "-") {
    throw new BincoverError("option", "Only one file can come from standard input.");
  }
  const { source, file } = await openFile(path, flags);
  const target = flags.target ?? file.target;
  if (target === undefined) {
    throw new BincoverError(
      "option",
      `${source.name} has no target of its own. Give the level that covers a bin, as in \`target\` 500.`,
    );
  }
  if (file.target !== undefined && Number(file.target) !== Number(target)) {
    note(`${source.name}: Using \`target\` ${target} in place of its own ${file.target}.`);
  }
  const past = await openPrediction(flags);
  if (past?.unit && file.unit && past.unit.toLowerCase() !== file.unit.toLowerCase()) {
    throw new BincoverError(
      "input",
      `The items are in "${file.unit}" and the history is in "${past.unit}". Give both in one unit.`,
    );
  }
  const listed = flags.sizes?.map((size) => toPositive(size)) ?? [];
  const scale = chooseScale(
    target,
    [...file.extremes, ...(past?.extremes ?? []), ...listed],
    flags.precision,
  );
  return {
    source,
    file,
    scale,
    target: toUnits(target, scale).units,
    prediction: past?.read(scale),
  };
}

/** Visits the items one by one, also where a row stands for many. */
export function eachItem(
  { file, scale }: Job,
  visit: (size: number, id: string | undefined) => void,
): void {
  let items = 0;
  file.forEach(scale, (size, count, id) => {
    if ((items += count) > MOST_PLACED_ITEMS) {
      throw new BincoverError(
        "limit",
        `That is more than ${MOST_PLACED_ITEMS} items to place one by one. Use solve without \`out\`, which works on the counts.`,
      );
    }
    for (let copy = 0; copy < count; copy++) visit(size, id);
  });
}

/** Call after reading, which may add a note of its own. */
export function showNotes(file: ItemFile): string[] {
  const notes = file.notes();
  notes.forEach(note);
  return notes;
}
