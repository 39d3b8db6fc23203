import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  exactSizes,
  formatUnits,
  fromUnits,
  openScale,
  profileOf,
  runOnline,
  toFraction,
  toUnits,
} from "../src/index.ts";

function coveredInOneBin(values, target) {
  const exact = exactSizes(values, target);
  return runOnline({ place: () => 1 }, exact.sizes, exact).covered;
}

describe("exact sizes", () => {
  test("ten items of 0.1 cover 1, and so do three of 1/3", () => {
    expect(coveredInOneBin(Array(10).fill(0.1), 1)).toBe(1);
    expect(coveredInOneBin(["1/3", "1/3", "1/3"], "1")).toBe(1);
  });

  test("no tolerance covers a bin", () => {
    expect(coveredInOneBin(["0.999999999999999"], 1)).toBe(0);
    expect(coveredInOneBin(Array(3).fill("0.333333333333"), 1)).toBe(0);
  });

  test.each([
    [0.1 + 0.2, 3n, 10n],
    [0.1 + 0.7, 4n, 5n],
    ["499.99999999999994", 500n, 1n],
    ["1.25e3", 1250n, 1n],
    [1e-7, 1n, 10_000_000n],
    ["1 1/2", 3n, 2n],
    [".5", 1n, 2n],
    ["1234567890123456", 1234567890123456n, 1n],
  ])("reads %s", (value, numerator, denominator) => {
    expect(toFraction(value)).toEqual({ numerator, denominator });
  });

  test.each([0, -1, "abc", "", "1/0", NaN, Infinity, "0x10", "1,5"])(
    "refuses the size %s and names the item",
    (value) => {
      expect(() => exactSizes([1, value], 10)).toThrow(/^Item 2: /);
    },
  );

  test("takes the coarsest scale that is exact", () => {
    expect(exactSizes([0.5, "1/3"], 2)).toEqual({
      sizes: [3, 2],
      target: 12,
      scale: 6,
      rounded: 0,
    });
  });

  test("rounds down to a stated precision, but never the target or to nothing", () => {
    expect(exactSizes([1.29, 2], 5, { precision: 1 })).toMatchObject({
      sizes: [12, 20],
      rounded: 1,
    });
    expect(() => exactSizes([1], 0.55, { precision: 1 })).toThrow(/target 0.55 is finer/);
    expect(() => exactSizes([0.01], 1, { precision: 1 })).toThrow(/rounds down to zero/);
  });

  test("rounds down where no exact scale fits, and refuses where none fits at all", () => {
    expect(exactSizes([1 / 3], 1e6)).toMatchObject({
      sizes: [333_333_333],
      scale: 1e9,
      rounded: 1,
    });
    expect(() => exactSizes([1], 1e16)).toThrow(/15 digits/);
  });

  test("an open scale holds decimals and small fractions exactly", () => {
    const scale = openScale(500);
    for (const value of ["0.000001", "1/3", "5/7", "1/64"])
      expect(toUnits(value, scale).rounded).toBe(false);
    expect(openScale(500, 1)).toBe(10);
  });

  test("formatting and reading are inverses", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 1e9 }),
        fc.integer({ min: 1, max: 1e6 }),
        (units, scale) => {
          expect(toUnits(formatUnits(units, scale), scale)).toEqual({ units, rounded: false });
          expect(fromUnits(units, scale)).toBe(units / scale);
        },
      ),
    );
  });

  test("a fraction whose decimal would pass for float noise stays a fraction", () => {
    expect(toUnits(formatUnits(123_456_789, 2 ** 20), 2 ** 20)).toEqual({
      units: 123_456_789,
      rounded: false,
    });
  });
});

test("a profile's floors are exact where floating point is not", () => {
  expect(Math.floor(0.29 * 100)).toBe(28);
  expect([
    ...profileOf(
      new Map([
        [1, 0.29],
        [2, 0.705],
        [3, 0.005],
      ]),
      100,
    ),
  ]).toEqual([
    [1, 29],
    [2, 70],
  ]);
});
