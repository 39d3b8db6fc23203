import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

interface PlayerProps {
  readonly position: number;
  readonly length: number;
  readonly moveTo: (position: number) => void;
}

const STEP_MILLISECONDS = 160;

/** Play, pause, step and scrub. */
export function Player({ position, length, moveTo }: PlayerProps): JSX.Element {
  const [isPlaying, setPlaying] = useState(false);
  useEffect(() => {
    if (position >= length) setPlaying(false);
    if (!isPlaying || position >= length) return undefined;
    const timer = setTimeout(moveTo, STEP_MILLISECONDS, position + 1);
    return () => {
      clearTimeout(timer);
    };
  }, [isPlaying, position, length]);

  const jump = (to: number): void => {
    setPlaying(false);
    moveTo(Math.max(0, Math.min(length, to)));
  };
  const toggle = (): void => {
    if (position >= length) moveTo(0);
    setPlaying(!isPlaying);
  };
  return (
    <div class="player">
      <button type="button" class="primary" onClick={toggle}>
        {isPlaying ? "Pause" : position >= length ? "Replay" : "Play"}
      </button>
      <button
        type="button"
        aria-label="Step back"
        onClick={() => {
          jump(position - 1);
        }}
      >
        ‹
      </button>
      <button
        type="button"
        aria-label="Step forward"
        onClick={() => {
          jump(position + 1);
        }}
      >
        ›
      </button>
      <input
        type="range"
        aria-label="Items placed"
        min={0}
        max={length}
        value={position}
        onInput={({ currentTarget }) => {
          jump(currentTarget.valueAsNumber);
        }}
      />
      <span>
        {position} of {length} items
      </span>
    </div>
  );
}
