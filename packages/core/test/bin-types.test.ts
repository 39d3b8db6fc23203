import fc from "fast-check";
import { expect, test } from "vitest";
import { binTypes, countBinTypes, maxItems } from "../src/index.ts";

test("the paper's example has 2k + 2 types of at most k items", () => {
  expect([countBinTypes([1, 6], 7), maxItems([1, 6], 7)]).toEqual([16n, 7]);
  expect([...binTypes([2, 1], 3)].map((type) => type.join(""))).toEqual(
    "1 11 111 112 12 2 21 22".split(" "),
  );
});

test("sizes 1 to k have k · 2^(k − 1) types", () => {
  expect(
    countBinTypes(
      Array.from({ length: 200 }, (_, at) => at + 1),
      200,
    ),
  ).toBe(200n * 2n ** 199n);
});

test("counting agrees with listing", () => {
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 4 }),
      fc.integer({ min: 1, max: 10 }),
      (sizes, target) => {
        const listed = [...binTypes(sizes, target)];
        expect(new Set(listed.map(String)).size).toBe(listed.length);
        expect(countBinTypes(sizes, target)).toBe(BigInt(listed.length));
        expect(maxItems(sizes, target)).toBe(Math.max(...listed.map(({ length }) => length)));
      },
    ),
  );
});

test("listing is lazy, and counting refuses what it cannot finish", () => {
  expect(binTypes([1, 2], 1e9).next().value).toEqual([1]);
  expect(() => countBinTypes([1, 2], 1e9)).toThrow(/too many bin types/);
});
