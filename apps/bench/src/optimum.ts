import { draws, normal, uniform } from "@bincover/adversary";
import {
  checkCertificate,
  histogramOf,
  seededRandom,
  type Instance,
  type Solver,
} from "@bincover/core";
import { loadSolver } from "@bincover/opt";
import { abalone, bpplib, FILLET_TARGET, fillets, type Published } from "./inputs.ts";
import { median, seeds, table, timed } from "./measure.ts";

type Family = readonly [name: string, instances: readonly (Instance & Partial<Published>)[]];

const TIME_LIMIT = 30;

const instanceOf = (target: number, sizes: Iterable<number>): Instance => ({
  target,
  histogram: histogramOf(sizes),
});

function drawn(count: number, target: number, items: number, min: number, max: number): Instance[] {
  return seeds(count).map((seed) => instanceOf(target, draws(uniform(min, max), { items, seed })));
}

function withCounts({ target, histogram }: Instance, most: number): Instance {
  const random = seededRandom(1);
  return {
    target,
    histogram: new Map([...histogram.keys()].map((size) => [size, Math.ceil(random() * most)])),
  };
}

/** Bins cut into three at random, so that only a perfect covering is optimal. */
function cutInThree(bins: number, target: number, seed: number): Instance {
  const cuts = [...draws(uniform(1, target - 1), { items: 2 * bins, seed })];
  const pieces = seeds(bins).flatMap((bin) => {
    const [low, high] = cuts.slice(2 * bin - 2, 2 * bin).sort((a, b) => a - b);
    return [low, high - low, target - high].filter((size) => size > 0);
  });
  return instanceOf(target, pieces);
}

const syntheticFamilies = (): Family[] => [
  ["a million fillets", [instanceOf(FILLET_TARGET, fillets(1_000_000))]],
  ["200 of 20,000 … 35,000, target 100,000", drawn(10, 100_000, 200, 20_000, 35_000)],
  ["1,000 of 200 … 800, target 1,000", drawn(10, 1000, 1000, 200, 800)],
  ["5,000 of 10^7 … 4 × 10^8, target 10^9", drawn(3, 1e9, 5000, 1e7, 4e8)],
  [
    "100 sizes with counts up to 10^12",
    drawn(3, 1000, 100, 50, 700).map((each) => withCounts(each, 1e12)),
  ],
  ["65 bins of 2,500 cut in three", seeds(5).map((seed) => cutInThree(65, 2500, seed))],
  ["200 bins of 20,000 cut in three", [cutInThree(200, 20_000, 1)]],
  [
    "100,000 fillets weighed to 1 mg",
    [instanceOf(500_000, draws(normal(150_000, 25_000), { items: 100_000 }))],
  ],
];

async function realFamilies(data: string): Promise<Family[]> {
  const [published, weights] = await Promise.all([bpplib(data), abalone(data)]);
  return [
    ...["Falkenauer_u", "Falkenauer_t", "Hard28", "Waescher"].map((family): Family => [
      family,
      published.filter(({ name }) => name.includes(family)),
    ]),
    ["abalone, target 500", [instanceOf(5000, weights)]],
    ["abalone, target 300", [instanceOf(3000, weights)]],
    ["abalone from row 2,001, target 500", [instanceOf(5000, weights.slice(2000))]],
  ];
}

function cellsFor(instances: Family[1], solver: Solver): (string | number)[] {
  const runs = instances.map((instance) => {
    const { result, seconds } = timed(() => solver.solve(instance, { timeLimit: TIME_LIMIT }));
    const isWrong =
      instance.optimum !== undefined &&
      (result.covered > instance.optimum || result.upperBound < instance.optimum);
    if (isWrong || checkCertificate(instance, result.certificate) < result.upperBound)
      throw new Error(`A wrong result for ${instance.name ?? "a synthetic instance"}.`);
    return { ...result, seconds };
  });
  const times = runs.map(({ seconds }) => seconds);
  return [
    `${runs.filter(({ optimal }) => optimal).length} of ${runs.length}`,
    median(times).toPrecision(2),
    Math.max(...times).toPrecision(2),
    Math.max(...runs.map(({ upperBound, covered }) => upperBound - covered)),
    runs.length === 1 ? runs[0].covered : "",
  ];
}

export async function measureOptimum(data: string | undefined): Promise<void> {
  const solver = await loadSolver();
  const row = table("instances", "proved", "median, s", "longest, s", "largest gap", "bins");
  for (const [name, instances] of [
    ...(data === undefined ? [] : await realFamilies(data)),
    ...syntheticFamilies(),
  ]) {
    row(name, ...cellsFor(instances, solver));
  }
}
