import { MOST_OPEN, type Plan } from "./plan.ts";
import { MOST_CELLS } from "./size-grid.ts";

/** A station as stored: its bin, the exact level (0 if free) and the position on the plan's grid. */
export type StoredStation = readonly [bin: number, level: number, position: number];

/** The bins in use, as plain data. */
export interface StationsState {
  readonly opened: number;
  /** The stations under consideration. The last is free, unless the plan allows no more. */
  readonly stations: readonly StoredStation[];
}

/** The places where bins stand while they are open. */
export interface Stations {
  /** Puts an item, the target at most, where the cost rises least. Returns the bin. */
  readonly place: (size: number) => number;
  readonly follow: (plan: Plan) => void;
  /** Stops considering the free stations at the end, but for one. */
  readonly tighten: () => void;
  readonly state: () => StationsState;
}

// Which station wins and whether its bin closes are too random for the processor to predict, so
// placing avoids branches: positions are fixed-point cells, and costs are integers whose low bits
// carry the station.
const CELL_BITS = 14;
const STATION_MASK = MOST_OPEN - 1;
const COST_STEPS = 2 ** 16;
const FREE_CELLS = 2 * MOST_CELLS;

const toCost = (targets: number): number =>
  Math.round(Math.max(-2, Math.min(2, targets)) * COST_STEPS) * MOST_OPEN;

export function resumeStations(
  target: number,
  stored: StationsState,
  current: Plan | undefined,
): Stations {
  const bins = new Float64Array(MOST_OPEN);
  const levels = new Float64Array(MOST_OPEN);
  const positions = new Int32Array(MOST_OPEN);
  // Value plus crowding by cell up to twice the target, then the value of each free station.
  const costs = new Int32Array(FREE_CELLS + MOST_OPEN);
  // Where in `costs` each station finds the value that it gives up by taking an item.
  const cells = new Int32Array(MOST_OPEN);
  const kernel = new Int32Array(MOST_CELLS);
  const now = { opened: stored.opened, count: stored.stations.length, cap: 0, top: 0, reach: 0 };

  function crowd(cell: number, sign: number): void {
    const end = Math.min(now.top, cell + now.reach);
    for (let near = Math.max(0, cell - now.reach + 1); near < end; near++) {
      costs[near] += Math.imul(sign, kernel[Math.abs(near - cell)]);
    }
  }

  function fillTables({ values, opening, crowding, reach }: Plan): void {
    const top = values.length;
    // The costs of all open bins on one level must still fit an integer.
    const peak = Math.min(crowding, 3 / opening.length);
    Object.assign(now, { top, cap: opening.length, reach: peak > 0 ? Math.min(reach, top) : 0 });
    for (let away = 0; away < now.reach; away++) kernel[away] = toCost(peak * (1 - away / reach));
    for (let cell = 0; cell < 2 * top; cell++)
      costs[cell] = toCost(cell < top ? values[cell] : cell / top - 1);
    opening.forEach((cost, at) => {
      // A bin that leaves its level is spared the crowding it caused itself; a new bin caused none.
      costs[FREE_CELLS + at] = toCost(peak) - toCost(cost);
      cells[at] = levels[at] > 0 ? positions[at] >> CELL_BITS : FREE_CELLS + at;
      if (levels[at] > 0) crowd(cells[at], 1);
    });
  }

  function follow(plan: Plan): void {
    const span = plan.values.length << CELL_BITS;
    now.count = plan.opening.length;
    for (let at = 0; at < now.count; at++)
      positions[at] = Math.min(span - 1, Math.ceil((levels[at] / target) * span));
    fillTables(plan);
  }

  function place(size: number): number {
    const { count } = now;
    const span = now.top << CELL_BITS;
    // Rounded up, so that an exact fit never looks short.
    const stride = ((size / target) * span + 0.999) | 0;
    let least = 1 << 30;
    for (let at = 0; at < count; at++) {
      const saving =
        (costs[((positions[at] + stride) | 0) >> CELL_BITS] - costs[cells[at]] + at - least) | 0;
      least = (least + (saving & (saving >> 31))) | 0;
    }
    const at = least & STATION_MASK;
    const [bin, before, cell] = [bins[at], levels[at], cells[at]];
    const isNew = +(before < 1);
    const staysOpen = +(before < target - size);
    const beyond = (positions[at] + stride - span + 1) | 0;
    const position = (span - 1 + (beyond & (beyond >> 31))) & -staysOpen;
    const chosen = bin + isNew * ((now.opened += isNew) - bin);
    if (now.reach > 0) {
      if (!isNew) crowd(cell, -1);
      if (staysOpen) crowd(position >> CELL_BITS, 1);
    }
    if (count < now.cap && at === count - 1) now.count++;
    bins[at] = chosen;
    levels[at] = (before + size) * staysOpen;
    positions[at] = position;
    cells[at] = (position >> CELL_BITS) | ((FREE_CELLS + at) & (staysOpen - 1));
    return chosen;
  }

  stored.stations.forEach((station, at) => ([bins[at], levels[at], positions[at]] = station));
  if (current) fillTables(current);
  return {
    place,
    follow,
    tighten() {
      while (now.count > 1 && levels[now.count - 1] + levels[now.count - 2] === 0) now.count--;
    },
    state: () => ({
      opened: now.opened,
      stations: Array.from({ length: now.count }, (_, at) => [bins[at], levels[at], positions[at]]),
    }),
  };
}
