import { BincoverError, toFraction, toPositive, type Fraction } from "@bincover/core";
import type { Layout } from "./layout.ts";
import type { InputOptions } from "./options.ts";
import type { Records } from "./records.ts";
import { filledCells, quoted, refuse, type Cell } from "./rows.ts";
import { watchTotals } from "./totals.ts";

/** What a first pass finds. After it, reading the items cannot fail on the text of a cell. */
export interface Survey {
  /** Enough of the sizes to choose a scale for all. */
  readonly extremes: Fraction[];
  readonly totalLines: ReadonlySet<number>;
  /** Makes every count whole, where counts are shares. */
  readonly countFactor: bigint;
  readonly notes: string[];
}

export const POWERS_OF_TEN: readonly number[] = Array.from({ length: 16 }, (_, power) =>
  Number(`1e${power}`),
);

const MOST_DENOMINATORS = 1000;
const LARGEST_COUNT_FACTOR = 10n ** 12n;

const approximately = ({ numerator, denominator }: Fraction): number =>
  Number(numerator) / Number(denominator);

function checkedCount(text: string, weighted: boolean | undefined): Fraction {
  const count = toFraction(text);
  if (count.numerator < 0n || (count.denominator !== 1n && !weighted)) {
    refuse(
      `A count must be ${weighted ? "" : "a whole number of "}0 or more, and ${quoted(text)} is not.`,
    );
  }
  if (approximately(count) > Number.MAX_SAFE_INTEGER)
    throw new BincoverError("limit", "A count may be 9 × 10^15 at most.");
  return count;
}

/** Checks every row, and finds what the scale must hold and which rows are totals. */
export function survey(
  records: Records,
  layout: Layout,
  options: InputOptions,
  lineWord: string,
): Survey {
  const totals = watchTotals(options, lineWord);
  const largestPlain = new Float64Array(POWERS_OF_TEN.length);
  const byDenominator = new Map<bigint, Fraction>();
  const missing = { rows: 0, firstLine: 0 };
  const found = { rows: 0, countFactor: 1n, weight: 0 };

  function accept(value: number, line: number, cells: readonly Cell[] | undefined): boolean {
    if (cells && cells.length > 1 && totals.isLabelled(cells, value, line)) return false;
    if (cells && layout.count !== undefined) {
      const count = checkedCount(records.countIn(cells), options.weighted);
      found.weight += approximately(count);
      if (
        found.countFactor % count.denominator !== 0n &&
        found.countFactor <= LARGEST_COUNT_FACTOR
      ) {
        found.countFactor *= toFraction(`${found.countFactor}/${count.denominator}`).denominator;
      }
    }
    totals.addItem(value, cells ? filledCells(cells) : 1, line);
    found.rows++;
    return true;
  }

  records.scan({
    plain(digits, places, line, cells) {
      if (accept(digits / POWERS_OF_TEN[places], line, cells) && digits > largestPlain[places])
        largestPlain[places] = digits;
    },
    written(text, line, cells) {
      if (!accept(approximately(toFraction(text)), line, cells)) return;
      const size = toPositive(text);
      if (approximately(size) > 1e15)
        throw new BincoverError(
          "limit",
          `${quoted(text)} is above 10^15, the largest size. Use a larger unit.`,
        );
      // So many denominators have no common scale, and only the largest size still matters.
      const key = byDenominator.size < MOST_DENOMINATORS ? size.denominator : 0n;
      if (approximately(size) > approximately(byDenominator.get(key) ?? toFraction(0)))
        byDenominator.set(key, size);
    },
    missing(line) {
      if (missing.rows++ === 0) missing.firstLine = line;
    },
  });
  if (totals.finish()) found.rows--;
  if (found.rows === 0)
    refuse(`There are no sizes in it${missing.rows > 0 ? ", only rows without a value" : ""}.`);

  const notes = [...totals.notes];
  if (missing.rows > 0) {
    const rows = missing.rows === 1 ? "1 row" : `${missing.rows} rows`;
    notes.push(
      `Skipped ${rows} without a value, ${missing.rows === 1 ? "at" : "the first at"} ${lineWord} ${missing.firstLine}.`,
    );
  }
  if (
    found.countFactor > 1n &&
    [1, 100].every((whole) => Math.abs(found.weight / whole - 1) > 0.02)
  ) {
    notes.push(`The shares add up to ${Number(found.weight.toPrecision(6))}, and are scaled to 1.`);
  }
  const plain = [...largestPlain.entries()].filter(([, digits]) => digits > 0);
  return {
    extremes: [
      ...byDenominator.values(),
      ...plain.flatMap(([places, digits]) => [
        toFraction(`${digits}e-${places}`),
        toFraction(`1e-${places}`),
      ]),
    ],
    totalLines: totals.skipped,
    countFactor:
      found.countFactor > LARGEST_COUNT_FACTOR ? LARGEST_COUNT_FACTOR : found.countFactor,
    notes,
  };
}
