import type { Step } from "@bincover/experiments";
import type { JSX } from "preact";

interface BinProps {
  /** The placements in this bin so far. */
  readonly steps: readonly Step[];
  readonly target: number;
  /** The level at the top of the drawing. */
  readonly ceiling: number;
  /** Whether its last item has just arrived. */
  readonly isLatest: boolean;
}

const [WIDTH, HEIGHT, CAPTION] = [20, 64, 13];
const INITIALS = { group: "G", extra: "E", fallback: "F", sample: "S" };

/** The placeholders that no item has taken yet. Each item takes the largest that it can fill. */
function waiting(steps: readonly Step[]): number[] {
  const all = steps[0].explanation?.placeholders ?? [];
  const sizes = all
    .flatMap(([size, copies]) => new Array<number>(copies).fill(size))
    .sort((a, b) => b - a);
  for (const step of steps)
    sizes.splice(
      sizes.findIndex((size) => size <= step.size),
      1,
    );
  return sizes;
}

/** One bin: its items, its placeholders, the target line and what is above it. */
export function Bin({ steps, target, ceiling, isLatest }: BinProps): JSX.Element {
  const y = (level: number): number => HEIGHT * (1 - Math.min(level, ceiling) / ceiling);
  const block = (from: number, to: number): object => ({
    x: 2,
    width: WIDTH - 4,
    y: y(to),
    height: y(from) - y(to),
  });
  const last = steps.at(-1);
  const viewBox = `0 0 ${WIDTH} ${HEIGHT + CAPTION}`;
  if (!last) return <svg class="bin" viewBox={viewBox} />;

  const { explanation, covered, station, level, bin } = last;
  let planned = level;
  const caption = explanation
    ? `${INITIALS[explanation.part]}${explanation.group ?? ""}`
    : covered
      ? ""
      : station;
  return (
    <svg
      class={`bin ${explanation?.part ?? "plain"} ${covered ? "covered" : "open"}`}
      viewBox={viewBox}
    >
      <title>{`Bin ${bin}: ${steps.map(({ size }) => size).join(" + ")} = ${level}`}</title>
      <rect class="room" {...block(0, target)} />
      {!covered &&
        waiting(steps).map((size, at) => (
          <rect key={at} class="placeholder" {...block(planned, (planned += size))} />
        ))}
      {steps.map((step, at) => (
        <g key={at} class={isLatest && step === last ? "falling" : undefined}>
          <rect class="item" {...block(step.level - step.size, Math.min(step.level, target))} />
          {step.level > target && <rect class="giveaway" {...block(target, step.level)} />}
        </g>
      ))}
      <line class="target" x1={0} x2={WIDTH} y1={y(target)} y2={y(target)} />
      <text x={WIDTH / 2} y={HEIGHT + CAPTION - 3}>
        {caption}
      </text>
    </svg>
  );
}
