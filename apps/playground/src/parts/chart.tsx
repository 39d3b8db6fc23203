import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

interface ChartProps<Data> {
  readonly data: Data;
  readonly draw: (data: Data, width: number) => Element;
}

/** Draws a chart at the width that it gets, and again when that or its data changes. */
export function Chart<Data>({ data, draw }: ChartProps<Data>): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = holder.current;
    if (!element) return undefined;
    let drawnAt = 0;
    const redraw = (): void => {
      if (element.clientWidth !== drawnAt)
        element.replaceChildren(draw(data, (drawnAt = element.clientWidth)));
    };
    // Drawing changes the height, so it waits for the next frame and not within the observer's call.
    const observer = new ResizeObserver(() => requestAnimationFrame(redraw));
    observer.observe(element);
    redraw();
    return () => {
      observer.disconnect();
    };
  }, [data]);
  return <div class="chart" ref={holder} />;
}
