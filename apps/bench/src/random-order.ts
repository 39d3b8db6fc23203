import { inOrder, ORDERS } from "@bincover/adversary";
import { ALGORITHMS } from "@bincover/algorithms";
import { compare } from "@bincover/experiments";
import { loadSolver } from "@bincover/opt";
import { mean, seeds, table } from "./measure.ts";

const TARGET = 10;
const SETTINGS = { sampleSize: 20_000, profileSize: 1000 };
const MULTISETS = {
  "half 1, half 9": [1, 9],
  "1 … 9 equally": seeds(9),
  "2, 3 and 7 equally": [2, 3, 7],
};

export async function measureRandomOrder(): Promise<void> {
  const solver = await loadSolver();
  const contenders = ALGORITHMS.filter(({ name }) => name === "pogc" || name === "dnf");
  const row = table("multiset", ...ORDERS.map((order) => `POGC, ${order}`), "DNF, random");
  for (const [name, sizes] of Object.entries(MULTISETS)) {
    const histogram = new Map(sizes.map((size) => [size, 900_000 / sizes.length]));
    const share = (order: (typeof ORDERS)[number], algorithm: string): string => {
      const rows = seeds(order === "random" ? 5 : 1).flatMap(
        (seed) =>
          compare({
            sizes: inOrder(histogram, order, seed),
            target: TARGET,
            solver,
            contenders,
            settings: SETTINGS,
          }).rows,
      );
      return mean(
        rows.filter((each) => each.algorithm === algorithm).map((each) => each.share),
      ).toFixed(3);
    };
    row(name, ...ORDERS.map((order) => share(order, "pogc")), share("random", "dnf"));
  }
}
