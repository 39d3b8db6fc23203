import { exactSizes } from "@bincover/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  empirical,
  formatPrediction,
  l1Distance,
  paperConstants,
  parsePrediction,
  recentEstimator,
  sampleAccuracy,
  sampleSize,
} from "../src/index.ts";

test.each([
  [[1, 2], 3, 0.5, 0.1, [8n, 3n, 146n, 290n, 9_925_660n]],
  [[2, 3, 7], 11, 0.25, 0.2, [96n, 6n, 6915n, 13_827n, 17_998_562_099n]],
  [[1, 9], 10, 0.1, 0.05, [22n, 10n, 6602n, 13_202n, 24_372_812_707n]],
  [
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
    10,
    0.1,
    0.05,
    [5120n, 10n, 1_536_010n, 3_072_010n, 1_509_960_253_459_360n],
  ],
])("the constants for %j and target %d", (sizes, target, epsilon, delta, expected) => {
  expect(Object.values(paperConstants({ sizes, target, epsilon, delta }))).toEqual(expected);
});

test("the sample size follows Proposition 11, and the accuracy inverts it", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 30 }),
      fc.integer({ min: 1, max: 199 }),
      fc.integer({ min: 1, max: 99 }),
      (sizeCount, gamma, risk) => {
        const [accuracy, delta] = [gamma / 100, risk / 100];
        const samples = Number(sampleSize({ sizeCount, accuracy, delta }));
        expect(samples).toBe(
          Math.ceil((1e4 * Math.max(4 * sizeCount, 8 * Math.log(2 / delta))) / gamma ** 2),
        );
        expect(sampleAccuracy({ sizeCount, samples, delta })).toBeLessThanOrEqual(accuracy + 1e-12);
        expect(sampleAccuracy({ sizeCount, samples: samples - 1, delta })).toBeGreaterThan(
          accuracy,
        );
      },
    ),
  );
});

test.each([0, 1, -0.1, "x"])("ε = %s is refused by name", (epsilon) => {
  expect(() => paperConstants({ sizes: [1], target: 2, epsilon })).toThrow(/`epsilon` must be/);
});

test("distance compares frequencies, whatever the weights sum to", () => {
  expect(
    l1Distance(
      empirical([1, 1, 1, 2]),
      new Map([
        [1, 75],
        [2, 25],
      ]),
    ),
  ).toBe(0);
  expect(l1Distance(empirical([1, 2]), empirical([2, 3]))).toBe(1);
  expect(() => empirical([])).toThrow(/no size any weight/);
});

test("the recent estimator is the empirical one on the tail of the stream", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 0, max: 9 }), { size: "medium" }),
      fc.integer({ min: 1, max: 8 }),
      (moves, capacity) => {
        const recent = recentEstimator(capacity, [5]);
        let tail = [5];
        for (const size of moves) {
          if (size === 0) recent.keep(2);
          else recent.observe(size);
          tail = size === 0 ? tail.slice(-2) : [...tail, size].slice(-capacity);
          expect([...recent.latest(capacity)]).toEqual(tail);
        }
        expect(recent.prediction()).toEqual(empirical(tail));
      },
    ),
  );
});

const VERSION_1 = `{
  "format": "bincover-prediction",
  "version": 1,
  "sizes": [
    { "size": "1/3", "weight": 1 },
    { "size": "12.5", "weight": 2 }
  ]
}
`;

test("version 1 of the prediction file is written and read", () => {
  const { sizes, scale } = exactSizes([12.5, "1/3", 12.5], 1);
  expect(formatPrediction(empirical(sizes), scale)).toBe(VERSION_1);
  expect(parsePrediction(VERSION_1)).toEqual([
    { size: "1/3", weight: 1 },
    { size: "12.5", weight: 2 },
  ]);
  expect(() => parsePrediction(VERSION_1.replace('"version": 1', '"version": 2'))).toThrow(
    /version 2/,
  );
  expect(() => parsePrediction(VERSION_1.slice(0, -9))).toThrow(/not whole/);
  expect(() => parsePrediction(VERSION_1.replace('"weight": 2', '"weight": -2'))).toThrow(
    /0 or more/,
  );
});
