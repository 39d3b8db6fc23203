/** A smooth convex function at one point. */
export interface Evaluation {
  readonly value: number;
  readonly gradient: Float64Array;
}

export interface MinimiseOptions {
  /** An estimate of the second derivative along each coordinate. */
  readonly curvature: Float64Array;
  readonly evaluations: number;
  /** It stops once a step promises to gain less than this. */
  readonly tolerance: number;
}

const MEMORY = 8;
const LONGEST_STEP = 3;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

function plus(a: Float64Array, times: number, b: Float64Array): Float64Array {
  const sum = a.slice();
  for (let at = 0; at < a.length; at++) sum[at] += times * b[at];
  return sum;
}

/** Limited-memory BFGS with backtracking, for a fixed number of evaluations at most. */
export function minimise(
  evaluate: (point: Float64Array) => Evaluation,
  start: Float64Array,
  { curvature, evaluations, tolerance }: MinimiseOptions,
): Float64Array {
  const history: { move: Float64Array; change: Float64Array; product: number }[] = [];
  let point = start;
  let here = evaluate(point);

  function ascent(gradient: Float64Array, depth: number): Float64Array {
    if (depth < 0) return gradient.map((slope, at) => slope / curvature[at]);
    const { move, change, product } = history[depth];
    const along = dot(move, gradient) / product;
    const inner = ascent(plus(gradient, -along, change), depth - 1);
    return plus(inner, along - dot(change, inner) / product, move);
  }

  for (let left = evaluations; left > 0;) {
    const direction = ascent(here.gradient, history.length - 1);
    const promise = dot(direction, here.gradient);
    if (!(promise > tolerance)) break;
    const longest = direction.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
    for (let step = Math.min(1, LONGEST_STEP / longest); left-- > 0; step /= 3) {
      const next = plus(point, -step, direction);
      const there = evaluate(next);
      if (!(there.value < here.value)) continue;
      const [move, change] = [plus(next, -1, point), plus(there.gradient, -1, here.gradient)];
      const product = dot(move, change);
      if (product > 0 && history.push({ move, change, product }) > MEMORY) history.shift();
      [point, here] = [next, there];
      break;
    }
  }
  return point;
}
