// Says what the colours of a chart stand for.
import type { JSX } from "preact";

interface LegendProps {
  /** In the order of the style sheet's colours. */
  labels: string[];
}

export function Legend({ labels }: LegendProps): JSX.Element {
  return (
    <ul class="legend">
      {labels.map((label, index) => (
        <li key={label} class={`colour-${index}`}>
          {label}
        </li>
      ))}
    </ul>
  );
}
