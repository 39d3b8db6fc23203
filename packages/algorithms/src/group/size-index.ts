const DIRECT_SIZES = 1 << 16;

/** Numbers sizes from 0 as they are added. Small sizes are looked up directly, without hashing. */
export interface SizeIndex {
  readonly direct: Int32Array;
  readonly hashed: Map<number, number>;
}

export function createSizeIndex(largest: number, sizes: Iterable<number>): SizeIndex {
  const index = {
    direct: new Int32Array(Math.min(largest + 1, DIRECT_SIZES)).fill(-1),
    hashed: new Map<number, number>(),
  };
  for (const size of sizes) addSize(index, size);
  return index;
}

export function addSize({ direct, hashed }: SizeIndex, size: number): number {
  if (size < direct.length) direct[size] = hashed.size;
  return hashed.set(size, hashed.size).size - 1;
}

/** The number of a size, or -1. */
export function indexOfSize({ direct, hashed }: SizeIndex, size: number): number {
  return size < direct.length ? direct[size | 0] : (hashed.get(size) ?? -1);
}
