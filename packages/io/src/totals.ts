import type { InputOptions } from "./options.ts";
import { refuseAt, type Cell } from "./rows.ts";

const TOTAL_LABEL =
  /^\W*((grand|sub|running)[ -]?)?(totals?|totale?|totaal|sum|summe|somme|suma|gesamt(summe)?|i alt|average|mean|avg|Σ)(?![\p{L}\d])[\p{L} ():=*.]*$/iu;
// With fewer items than this, a last item that equals the sum is more likely chance than a total.
const FEWEST_FOR_DOUBT = 8;

/** Tells totals from items during one pass. Lines in `skipped` are totals. */
export interface TotalsWatch {
  readonly skipped: Set<number>;
  readonly notes: string[];
  /** Returns true if the row is a total by its label. */
  readonly isLabelled: (cells: readonly Cell[], value: number, line: number) => boolean;
  /** `filled` is how many cells of the item's row hold something. */
  readonly addItem: (value: number, filled: number, line: number) => void;
  /** Returns true if the last item turned out to be a total. */
  readonly finish: () => boolean;
}

export function isTotalLabel(cell: Cell): boolean {
  return typeof cell === "string" && cell.length < 60 && TOTAL_LABEL.test(cell);
}

const isNear = (a: number, b: number, tolerance: number): boolean =>
  Math.abs(a - b) <= tolerance * b;

export function watchTotals({ totals }: InputOptions, lineWord: string): TotalsWatch {
  const skipped = new Set<number>();
  const notes: string[] = [];
  const seen = {
    items: 0,
    sum: 0,
    section: 0,
    last: 0,
    first: 0,
    varies: false,
    line: 0,
    filled: 0,
    filledBefore: 0,
    doubtful: 0,
  };
  const advice = "Set `totals` to skip or keep.";
  const skip = (line: number): void => {
    if (skipped.add(line).size <= 3)
      notes.push(
        `Left out the total in ${lineWord} ${line}; \`totals\` keep takes it for an item.`,
      );
    if (skipped.size === 4) notes.push("Left out further totals.");
  };

  return {
    skipped,
    notes,
    isLabelled(cells, value, line) {
      if (totals === "keep" || !cells.some(isTotalLabel)) return false;
      const addsUp = [seen.sum, seen.section].some((sum) => isNear(value, sum, 0.01));
      if (!addsUp && totals === undefined) seen.doubtful ||= line;
      seen.section = 0;
      skip(line);
      return true;
    },
    addItem(value, filled, line) {
      if (seen.doubtful > 0) {
        refuseAt(
          `${lineWord} ${seen.doubtful}`,
          `It is labelled as a total, but is not the sum of the items above it. ${advice}`,
        );
      }
      if (seen.items++ === 0) seen.first = value;
      else if (!seen.varies && seen.last !== seen.first) seen.varies = true;
      seen.sum += value;
      seen.section += value;
      seen.last = value;
      seen.line = line;
      seen.filledBefore = seen.filled;
      seen.filled = filled;
    },
    finish() {
      if (totals === "keep" || seen.items < 3 || !isNear(seen.sum - seen.last, seen.last, 1e-9))
        return false;
      if (totals === "skip" || seen.filled < seen.filledBefore) {
        skip(seen.line);
        return true;
      }
      const doubt = "The last value is the sum of all above it";
      if (seen.items > FEWEST_FOR_DOUBT && seen.varies)
        refuseAt(`${lineWord} ${seen.line}`, `${doubt}, so it may be a total. ${advice}`);
      notes.push(`${doubt}. It counts as an item; \`totals\` skip leaves it out.`);
      return false;
    },
  };
}
