import { readFileSync } from "node:fs";
import { join } from "node:path";
import { draws, normal } from "@bincover/adversary";
import type { Instance } from "@bincover/core";
import { openItems } from "@bincover/io";

export const FILLETS = normal(150, 25);
export const FILLET_TARGET = 500;

export function fillets(items: number, seed: number = 1): Int32Array {
  const sizes = new Int32Array(items);
  let at = 0;
  for (const size of draws(FILLETS, { items, seed })) sizes[at++] = size;
  return sizes;
}

/** The abalone weights in tenths of a gram. */
export async function abalone(data: string): Promise<number[]> {
  const sizes: number[] = [];
  const file = await openItems(readFileSync(join(data, "abalone.csv")), { column: "weight_g" });
  file.forEach(10, (size) => sizes.push(size));
  return sizes;
}

export interface Published extends Instance {
  readonly name: string;
  readonly optimum: number;
}

export async function bpplib(data: string): Promise<Published[]> {
  const [, ...lines] = readFileSync(join(data, "bpplib", "optima.tsv"), "utf8")
    .trim()
    .split("\n");
  return Promise.all(
    lines.map(async (line) => {
      const [name, optimum] = line.split("\t");
      const file = await openItems(readFileSync(join(data, "bpplib", name)), { name });
      return {
        name,
        optimum: Number(optimum),
        target: Number(file.target),
        histogram: file.histogram(1),
      };
    }),
  );
}
