import fc from "fast-check";
import { expect, test } from "vitest";
import {
  auditAssignment,
  checkCovering,
  createLedger,
  dealInto,
  histogramOf,
} from "../src/index.ts";

const sum = (values) => values.reduce((a, b) => a + b, 0);

test("the ledger agrees with a list of all bins, also across snapshots", () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.integer({ min: 1, max: 12 }), fc.nat(3), fc.boolean()), {
        size: "medium",
      }),
      (moves) => {
        const options = { target: 10, maxOpen: 3 };
        let ledger = createLedger(options);
        const levels = [];
        const open = () => [...levels.keys()].filter((bin) => levels[bin] < 10);
        let peakOpen = 0;
        for (const [size, choice, restart] of moves) {
          const bin = open()[choice % 3] ?? levels.push(0) - 1;
          levels[bin] += size;
          peakOpen = Math.max(peakOpen, open().length);
          if (restart)
            ledger = createLedger(options, JSON.parse(JSON.stringify(ledger.snapshot())));
          expect(ledger.record(size, 7 * bin)).toMatchObject({
            bin: bin + 1,
            level: levels[bin],
            covered: levels[bin] >= 10,
          });
          expect(new Set(ledger.openBins().map(({ station }) => station)).size).toBe(open().length);
        }
        const covered = levels.filter((level) => level >= 10);
        expect(ledger.summary()).toEqual({
          items: moves.length,
          covered: covered.length,
          open: open().length,
          peakOpen,
          giveaway: BigInt(sum(covered) - 10 * covered.length),
          leftover: BigInt(sum(levels) - sum(covered)),
        });
      },
    ),
  );
});

test("it refuses a covered bin, a bin that is no number, and one beyond the limit", () => {
  const ledger = createLedger({ target: 10, maxOpen: 1 });
  ledger.record(10, 1);
  expect(() => ledger.record(1, 1)).toThrow(/not open/);
  expect(() => ledger.record(1, undefined)).toThrow(/not open/);
  ledger.record(1, 2);
  expect(() => ledger.record(10, 3)).toThrow(/limit of 1 open/);
  expect(() => ledger.record(0.5, 2)).toThrow(/exactSizes/);
});

test("giveaway stays exact past 2^53", () => {
  const ledger = createLedger({ target: 1 });
  for (let bin = 0; bin < 101; bin++) ledger.record(1e15, bin);
  expect(ledger.summary().giveaway).toBe(101n * (10n ** 15n - 1n));
});

test("a covering is dealt out in order of first use, and an audit agrees with its score", () => {
  const sizes = [3, 4, 9, 3, 6, 4, 4, 6];
  const covering = [
    {
      items: new Map([
        [6, 1],
        [4, 1],
      ]),
      bins: 2,
    },
    {
      items: new Map([
        [4, 1],
        [3, 2],
      ]),
      bins: 1,
    },
  ];
  const bins = sizes.map(dealInto(covering));
  expect(bins).toEqual([1, 2, undefined, 1, 2, 3, 1, 3]);
  const audit = auditAssignment({ target: 10 });
  sizes.forEach((size, at) => audit.record(size, bins[at]?.toString()));
  const score = { covered: 3, giveaway: 0n, leftover: 9n };
  expect(audit.summary()).toMatchObject({ ...score, items: 8 });
  expect(checkCovering({ target: 10, histogram: histogramOf(sizes) }, covering)).toMatchObject(
    score,
  );
  expect(() => audit.record(1, "2")).toThrow(/after it is covered/);
  expect(() => checkCovering({ target: 11, histogram: histogramOf(sizes) }, covering)).toThrow(
    /does not cover/,
  );
  expect(() =>
    checkCovering({ target: 10, histogram: histogramOf(sizes.slice(1)) }, covering),
  ).toThrow(/too many/);
});
