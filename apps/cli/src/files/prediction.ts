import {
  BincoverError,
  checkPrediction,
  toPositive,
  toUnits,
  type Fraction,
  type Prediction,
  type Scale,
} from "@bincover/core";
import { openItems } from "@bincover/io";
import { parsePrediction } from "@bincover/learning";
import type { PredictionFlags } from "../flags/algorithm.ts";
import type { InputFlags } from "../flags/input.ts";
import { inFile } from "../terminal/failure.ts";
import { note } from "../terminal/output.ts";
import { openSource, textOf, type Source } from "./source.ts";

/** A history or prediction that is waiting for a scale. */
export interface PredictionFile {
  readonly extremes: readonly Fraction[];
  readonly unit: string;
  readonly read: (scale: Scale) => Prediction;
}

/** The flags that say how to read a history have names of their own. */
const forHistory = (message: string): string =>
  message.replace(/`(column|count|sheet|format)`/g, "--history-$1");

function isStored({ bytes }: Source): boolean {
  const [first = new Uint8Array()] = bytes();
  return Buffer.from(first)
    .toString("latin1")
    .replaceAll("\0", "")
    .includes('"bincover-prediction"');
}

function storedPrediction(source: Source): PredictionFile {
  const entries = inFile(source.name, () => parsePrediction(textOf(source)));
  return {
    extremes: inFile(source.name, () => entries.map(({ size }) => toPositive(size))),
    unit: "",
    read: (scale) =>
      inFile(source.name, () => {
        const prediction = new Map<number, number>();
        for (const { size, weight } of entries) {
          const { units } = toUnits(size, scale);
          prediction.set(units, (prediction.get(units) ?? 0) + weight);
        }
        checkPrediction(prediction);
        return prediction;
      }),
  };
}

export async function openPrediction(
  flags: PredictionFlags & InputFlags,
): Promise<PredictionFile | undefined> {
  const path = flags.history ?? flags.prediction;
  if (path === undefined) return undefined;
  const source = await openSource(path);
  if (isStored(source)) return storedPrediction(source);
  const { decimal, encoding, totals, target, column, count } = flags;
  const file = await openItems(source.bytes, {
    name: source.name,
    column: flags.historyColumn,
    count: flags.historyCount,
    sheet: flags.historySheet,
    format: flags.historyFormat,
    likely: { column, count },
    weighted: flags.prediction !== undefined,
    decimal,
    encoding,
    totals,
    target,
  }).catch((error: unknown) => {
    throw error instanceof BincoverError
      ? new BincoverError(error.code, forHistory(error.message))
      : error;
  });
  return {
    ...file,
    read(scale) {
      const prediction = file.histogram(scale);
      inFile(source.name, () => {
        checkPrediction(prediction);
      });
      for (const each of file.notes()) note(forHistory(each));
      return prediction;
    },
  };
}
