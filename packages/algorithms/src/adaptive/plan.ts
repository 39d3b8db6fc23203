import { fitLevelValues, type LevelValues } from "./level-values.ts";
import { exp, log } from "./portable-math.ts";
import { cellCount, momentsOf, sharesByCell, type Evidence, type Moments } from "./size-grid.ts";

/** The most bins that `adaptive` holds open, whatever the limit. */
export const MOST_OPEN = 256;

/** How to place items until the next plan. Costs are in targets, and tables are indexed by cell. */
export interface Plan extends LevelValues {
  /** The giveaway for each item that no choice of bins avoids, as the model estimates it. */
  readonly unavoidable: number;
  /** The cost of opening a bin at each station. Its length caps the open bins. */
  readonly opening: readonly number[];
  /** The cost of two bins at one level. It fades to nothing over `reach` cells. */
  readonly crowding: number;
  readonly reach: number;
}

interface Situation {
  readonly maxOpen: number;
  /** The items so far. As many again are expected. */
  readonly items: number;
  readonly previous?: Plan;
}

// The figures below were fitted together on twenty shapes of stream, long and short, and the result
// changes little near them. They are stated for a line of this many stations.
const USUAL_STATIONS = 8;
const MOST_WORTHWHILE = 140;
const LARGEST_LOG_PRICE = 56;
const PROHIBITIVE = 2;

/**
 * How many open bins pay for themselves. Next fit gives away half the mean square for each item. B
 * open bins leave about 1/B of what can be avoided of that, and lose about B/2 bins when the stream
 * ends, so the best B grows with the root of the avoidable loss.
 */
function worthwhileBins({ meanSquare }: Moments, { items, previous }: Situation): number {
  const nextFitLoss = meanSquare / 2;
  const avoidable = items * Math.max(nextFitLoss / 100, nextFitLoss - (previous?.unavoidable ?? 1));
  // Until two whole bins could have been saved, a second open bin costs more than it gains.
  return Math.min(
    MOST_WORTHWHILE,
    1 + (4.8 * Math.max(0, avoidable - 2)) / Math.sqrt(avoidable + 2),
  );
}

/** Weighs giveaway against the bins left open at the end, and fits the values to that balance. */
export function makePlan(evidence: Evidence, situation: Situation): Plan {
  const { maxOpen, previous } = situation;
  const moments = momentsOf(evidence);
  const worthwhile = worthwhileBins(moments, situation);
  const wanted = Math.min(maxOpen, MOST_OPEN, Math.floor(1.8 * worthwhile - 0.8));
  // Open bins cannot be taken back, so stations that are no longer wanted stay, but start no bin.
  const cap = Math.max(wanted, previous?.opening.length ?? 1);

  // More bins to choose from let each be more particular, and need gentler steering.
  const choice = Math.min(maxOpen, Math.max(USUAL_STATIONS, worthwhile));
  const grain = 0.14 * (moments.deviation + moments.mean / 20);
  const scaled = (power: number): number => grain * exp(power * log(USUAL_STATIONS / choice));
  const steering = scaled(0.8);
  // Prices far above the temperature would make the fit lean on the rarest sizes.
  const earlier = previous?.prices ?? [moments.mean / 4];
  const dearest = earlier.reduce((most, price) => Math.max(most, Math.abs(price)), 0);
  const temperature = Math.max(scaled(1.05), dearest / LARGEST_LOG_PRICE);

  const cells = cellCount(evidence, moments, temperature);
  const shares = sharesByCell(evidence, moments, cells);
  const guess = (cell: number): number =>
    earlier[Math.round((cell / cells) * (earlier.length - 1))];
  const fit = fitLevelValues(shares, Math.max(temperature, 0.1 / cells), guess);
  return {
    ...fit,
    // Prices also pay for being particular, by about the temperature.
    unavoidable: Math.max(
      0,
      fit.prices.reduce((sum, price, cell) => sum + price * shares[cell], -temperature),
    ),
    opening: Array.from({ length: cap }, (_, station) => {
      if (station >= wanted) return PROHIBITIVE;
      const strain = station / worthwhile;
      // The last station is worth keeping free for items that cover a bin alone.
      const reserve = station === maxOpen - 1 ? 0.3 * shares[cells] : 0;
      return steering * strain * (0.3 + strain * (2.4 + (strain * strain) / 2)) + reserve;
    }),
    // A few bins seldom meet on one level, and are placed faster without this term.
    crowding: choice > USUAL_STATIONS ? steering : 0,
    reach: Math.ceil(3.2 * temperature * cells),
  };
}
