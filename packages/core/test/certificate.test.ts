import fc from "fast-check";
import { expect, test } from "vitest";
import { checkCertificate, histogramOf } from "../src/index.ts";

function cheapestBin(sizes, target, prices) {
  let cheapest = Infinity;
  for (let subset = 1; subset < 1 << sizes.length; subset++) {
    const bin = sizes.filter((_, at) => subset & (1 << at));
    if (bin.reduce((a, b) => a + b) >= target)
      cheapest = Math.min(
        cheapest,
        bin.reduce((sum, size) => sum + prices.get(size), 0),
      );
  }
  return cheapest;
}

test.each([20, 1e9])(
  "with a target of %d, it accepts the price of the cheapest bin and nothing above",
  (target) => {
    const item = fc.tuple(fc.integer({ min: 1, max: target }), fc.integer({ min: 1, max: 1000 }));
    fc.assert(
      fc.property(fc.array(item, { minLength: 2, maxLength: 9 }), (items) => {
        const sizes = items.map(([size]) => size);
        const prices = new Map(items);
        const binPrice = cheapestBin(sizes, target, prices);
        fc.pre(binPrice < Infinity);
        const instance = { target, histogram: histogramOf(sizes) };
        const total = sizes.reduce((sum, size) => sum + prices.get(size), 0);
        expect(checkCertificate(instance, { binPrice, prices, pairsFirst: false })).toBe(
          Math.floor(total / binPrice),
        );
        expect(() =>
          checkCertificate(instance, { binPrice: binPrice + 1, prices, pairsFirst: false }),
        ).toThrow(/does not hold/);
      }),
      { numRuns: target > 1000 ? 40 : 300 },
    );
  },
);

test("items count as the next listed size, and exact pairs as bins of their own", () => {
  const instance = { target: 10, histogram: histogramOf([9, 1, 5, 5, 4, 4, 3, 3, 3]) };
  const certificate = { binPrice: 3, prices: new Map([[4, 1]]), pairsFirst: true };
  expect(checkCertificate(instance, certificate)).toBe(3);
  expect(() => checkCertificate(instance, { ...certificate, pairsFirst: false })).toThrow(
    /no price/,
  );
  expect(() => checkCertificate(instance, { ...certificate, prices: new Map([[4, -1]]) })).toThrow(
    /whole numbers/,
  );
});
