/**
 * Returns the size that the plan takes an item for: the target at most, and with `steps` the number
 * of whole steps in it, where the target is divided into that many.
 */
export function planningSize(target: number, steps: number | undefined): (size: number) => number {
  if (steps === undefined) return (size) => (size < target ? size : target);
  const edges = Float64Array.from({ length: steps + 2 }, (_, step) =>
    Number((BigInt(step) * BigInt(target) + BigInt(steps - 1)) / BigInt(steps)),
  );
  return (size) => {
    // Floating point can miss by one step; the exact edges settle it.
    const near = Math.min(steps, Math.floor((size / target) * steps));
    if (size < edges[near]) return near - 1;
    return near < steps && size >= edges[near + 1] ? near + 1 : near;
  };
}
