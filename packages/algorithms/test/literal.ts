// Slow readings of the paper's pseudocode, with every group and placeholder built. Each algorithm
// is a function from a size to the bin, as an object.

export function literalDnf(target) {
  let bin = { level: 0 };
  return (size) => {
    if (bin.level >= target) bin = { level: 0 };
    bin.level += size;
    return bin;
  };
}

export function literalGc(target, counts, m, solver) {
  const n = [...counts.values()].reduce((a, b) => a + b);
  const sub = new Map(
    [...counts]
      .map(([size, count]) => [size, Math.floor((count * m) / n)])
      .filter(([, count]) => count > 0),
  );
  const expand = (items) => [...items].flatMap(([size, copies]) => Array(copies).fill(size));
  const profile = solver
    .solve({ target, histogram: sub }, { workLimit: 1e12 })
    .covering.flatMap(({ items, bins }) => Array(bins).fill(expand(items)));
  const leftOver = expand(sub);
  for (const size of profile.flat()) leftOver.splice(leftOver.indexOf(size), 1);
  const newGroup = () => [...profile, leftOver].map((sizes) => ({ placeholders: [...sizes] }));
  const groups = [newGroup()];
  const extra = literalDnf(target);
  return (size) => {
    if (!sub.has(size)) return extra(size);
    const search = () => groups.flat().find(({ placeholders }) => placeholders.includes(size));
    if (!search()) groups.push(newGroup());
    const bin = search();
    bin.placeholders.splice(bin.placeholders.indexOf(size), 1);
    return bin;
  };
}

export function literalHyb(kappa, ell, alg, gc) {
  const c = {};
  return (size) => {
    const j = (c[size] ?? 0) % ell;
    c[size] = (c[size] ?? 0) + 1;
    return j <= ell - kappa - 1 ? alg(size) : gc(size);
  };
}

export function literalPogc(target, phi, m, solver) {
  const c = new Map();
  const dnf = literalDnf(target);
  let [ss, gc] = [0, undefined];
  return (size) => {
    if (ss++ >= phi) return (gc ??= literalGc(target, c, m, solver))(size);
    c.set(size, (c.get(size) ?? 0) + 1);
    return dnf(size);
  };
}

/** The bins of a stream, numbered in order of first use. */
export function numbered(place, sizes) {
  const numbers = new Map();
  return sizes.map((size) => {
    const bin = place(size);
    return numbers.get(bin) ?? numbers.set(bin, numbers.size + 1).size;
  });
}
