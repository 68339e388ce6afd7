// Says what the colours of a chart stand for.
import type { JSX } from "preact";
import type { Key } from "../../colours";

interface LegendProps {
  keys: Key[];
}

/** One colour needs no legend. */
export function Legend({ keys }: LegendProps): JSX.Element | null {
  if (keys.length < 2) {
    return null;
  }
  return (
    <ul class="legend">
      {keys.map(({ label, colour }) => (
        <li key={label} class={`colour-${colour}`}>
          {label}
        </li>
      ))}
    </ul>
  );
}
