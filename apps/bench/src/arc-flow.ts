import type { Instance } from "@bincover/core";

function append(lists: Map<number, string[]>, key: number, term: string): void {
  const list = lists.get(key) ?? [];
  list.push(term);
  lists.set(key, list);
}

/** The plain arc-flow ILP in LP format: levels are nodes, and items are arcs in descending order. */
export function arcFlowModel({ target, histogram }: Instance): string {
  const reached = new Set([0]);
  const balance = new Map<number, string[]>();
  const arcs: string[] = [];
  const finishing: string[] = [];
  const supply = [...histogram]
    .sort(([a], [b]) => b - a)
    .map(([size, count]) => {
      const tails = new Set<number>();
      for (const start of reached) {
        for (let copy = 0, level = start; copy < count && level < target; copy++, level += size)
          tails.add(level);
      }
      const own = [...tails].map((tail) => {
        const arc = `x${tail}_${size}`;
        if (tail > 0) append(balance, tail, `- ${arc}`);
        if (tail + size >= target) finishing.push(arc);
        else append(balance, tail + size, `+ ${arc}`);
        return arc;
      });
      for (const tail of tails) if (tail + size < target) reached.add(tail + size);
      arcs.push(...own);
      return `${own.join("\n + ")} <= ${count}`;
    });
  const conservation = [...balance.values()].map((terms) => `${terms.join("\n ")} = 0`);
  const rows = [...supply, ...conservation].map((row, index) => `r${index}: ${row}`);
  return [
    "Maximize",
    `bins: ${finishing.join("\n + ")}`,
    "Subject To",
    ...rows,
    "General",
    ...arcs,
    "End",
  ].join("\n");
}
