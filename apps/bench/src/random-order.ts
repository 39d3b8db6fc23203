import { inOrder, ORDERS } from "@bincover/adversary";
import { ALGORITHMS } from "@bincover/algorithms";
import { compare, type ComparisonRow } from "@bincover/experiments";
import { loadSolver } from "@bincover/opt";
import { mean, seeds, table } from "./measure.ts";

const TARGET = 10;
const SETTINGS = { sampleSize: 20_000, profileSize: 1000 };
const MULTISETS = {
  "half 1, half 9": [1, 9],
  "1 … 9 equally": seeds(9),
  "2, 3 and 7 equally": [2, 3, 7],
};

function meanShare(rows: readonly ComparisonRow[], name: string): string {
  const shares = rows.filter(({ algorithm }) => algorithm === name).map(({ share }) => share);
  return mean(shares).toFixed(3);
}

export async function measureRandomOrder(): Promise<void> {
  const solver = await loadSolver();
  const contenders = ALGORITHMS.filter(({ name }) => name === "pogc" || name === "dnf");
  const row = table("multiset", ...ORDERS.map((order) => `POGC, ${order}`), "DNF, random");
  for (const [name, sizes] of Object.entries(MULTISETS)) {
    const histogram = new Map(sizes.map((size) => [size, 900_000 / sizes.length]));
    const runs = ORDERS.map((order) =>
      seeds(order === "random" ? 5 : 1).flatMap(
        (seed) =>
          compare({
            sizes: inOrder(histogram, order, seed),
            target: TARGET,
            solver,
            contenders,
            settings: SETTINGS,
          }).rows,
      ),
    );
    row(
      name,
      ...runs.map((rows) => meanShare(rows, "pogc")),
      meanShare(runs[ORDERS.indexOf("random")], "dnf"),
    );
  }
}
