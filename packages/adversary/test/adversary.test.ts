import { histogramOf } from "@bincover/core";
import { l1Distance } from "@bincover/learning";
import { loadSolver } from "@bincover/opt";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  dnfTrap,
  draws,
  drift,
  gcTrap,
  inOrder,
  normal,
  predictionAtDistance,
  splitting,
  theorem1Family,
  theorem2Pair,
  uniform,
  weibull,
  weighted,
} from "../src/index.ts";

const solver = await loadSolver();
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

test.each([
  [3, 7],
  [5, 24],
  [8, 1000],
  [12, 1],
])("the known optima agree with the solver for k = %d, n = %d", (k, n) => {
  for (const instance of [
    ...theorem1Family({ k, n }),
    ...Object.values(theorem2Pair({ k, n })),
    gcTrap({ k, n }),
    dnfTrap({ k, n }),
  ]) {
    expect(histogramOf(instance.sizes)).toEqual(instance.histogram);
    expect(solver.solve(instance)).toMatchObject({ covered: instance.optimum, optimal: true });
  }
});

test.each([
  ["uniform", uniform(20, 100), 60, Math.sqrt((81 ** 2 - 1) / 12)],
  ["normal", normal(150, 25), 150, 25],
  ["Weibull", weibull(2, 100), 50 * Math.sqrt(Math.PI), 100 * Math.sqrt(1 - Math.PI / 4)],
  [
    "weighted",
    weighted(
      new Map([
        [10, 0.8],
        [20, 0],
        [60, 0.2],
      ]),
    ),
    20,
    20,
  ],
])("%s draws have the right mean and deviation", (_, distribution, expectedMean, deviation) => {
  const sizes = [...draws(distribution, { items: 200_000 })];
  expect(mean(sizes)).toBeCloseTo(expectedMean, 0);
  expect(Math.sqrt(mean(sizes.map((size) => (size - expectedMean) ** 2)))).toBeCloseTo(
    deviation,
    0,
  );
});

test("streams are lazy, seeded and can be read again", () => {
  const firstOf = ([a, b, c]) => [a, b, c];
  const endless = draws(uniform(1, 1e9), { items: 1e15, seed: 3 });
  expect(firstOf(endless)).toEqual(firstOf(endless));
  expect(firstOf(endless)).not.toEqual(firstOf(draws(uniform(1, 1e9), { items: 3, seed: 4 })));
  expect([...drift([uniform(1, 1), uniform(2, 2)], { items: 4 })]).toEqual([1, 1, 2, 2]);
});

test("orders keep the multiset, and every random order is equally likely", () => {
  const histogram = histogramOf([3, 1, 2, 1]);
  expect([...inOrder(histogram, "ascending")]).toEqual([1, 1, 2, 3]);
  expect([...inOrder(histogram, "descending")]).toEqual([3, 2, 1, 1]);
  const orders = histogramOf(
    Array.from({ length: 12_000 }, (_, seed) => [...inOrder(histogram, "random", seed)].join("")),
  );
  expect([...orders.keys()].map((order) => [...order].sort().join(""))).toEqual(
    Array(12).fill("1123"),
  );
  for (const times of orders.values()) expect(Math.abs(times - 1000)).toBeLessThan(120);
});

test("a wrong prediction is at just the distance asked for", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, size: "medium" }),
      fc.integer({ min: 0, max: 20 }),
      fc.nat(99),
      (sizes, tenths, seed) => {
        const truth = histogramOf(sizes);
        expect(
          l1Distance(
            truth,
            predictionAtDistance(truth, { distance: tenths / 10, target: 10, seed }),
          ),
        ).toBeCloseTo(tenths / 10, 9);
      },
    ),
    { numRuns: 500 },
  );
  expect(() => predictionAtDistance(histogramOf([1, 2]), { distance: 2, target: 2 })).toThrow(
    /that far/,
  );
});

test("the ℓ-splitting deals each size out in turn", () => {
  expect(splitting([1, 2, 2, 1, 1, 3, 2, 2], 2)).toEqual({
    parts: [
      [1, 2, 2],
      [2, 1, 2],
    ],
    excess: [1, 3],
  });
});
