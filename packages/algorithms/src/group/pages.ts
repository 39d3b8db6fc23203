/** The bins in a page. */
export const PAGE = 2048;

/** The bins whose keys run from `first` on. A bin's number is 0 until it gets an item. */
export interface Page {
  readonly first: number;
  numbers: Uint32Array | Float64Array;
  /** Kept only on a grid, where a bin can be covered before its last placeholder is taken. */
  readonly levels: Float64Array;
}

/** Bins by key. A page exists from its first item until no cursor can come back to it. */
export interface Pages {
  readonly pageOf: (key: number) => Page;
  readonly inOrder: () => Page[];
}

/** Pages start with 32-bit numbers, which places items nearly twice as fast. */
export const LARGEST_NARROW_NUMBER = 2 ** 32 - 1;

const NO_LEVELS = new Float64Array(0);

export const NO_PAGE: Page = { first: -PAGE, numbers: new Uint32Array(0), levels: NO_LEVELS };

/** Makes room in a page for bin numbers above {@link LARGEST_NARROW_NUMBER}. */
export function widen(page: Page): void {
  if (page.numbers instanceof Uint32Array) page.numbers = Float64Array.from(page.numbers);
}

export function createPages(hasLevels: boolean, lowestKeyInUse: () => number): Pages {
  const pages = new Map<number, Page>();

  function add(index: number): Page {
    const lowest = lowestKeyInUse();
    for (const [old, { first }] of pages) {
      if (first + PAGE > lowest) break;
      pages.delete(old);
    }
    const page = {
      first: index * PAGE,
      numbers: new Uint32Array(PAGE),
      levels: hasLevels ? new Float64Array(PAGE) : NO_LEVELS,
    };
    pages.set(index, page);
    return page;
  }

  return {
    pageOf: (key) => pages.get(Math.floor(key / PAGE)) ?? add(Math.floor(key / PAGE)),
    inOrder: () => [...pages.values()].sort((a, b) => a.first - b.first),
  };
}
