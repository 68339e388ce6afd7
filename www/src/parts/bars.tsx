// Amounts drawn as bars.
import type { ComponentChildren, JSX } from "preact";
import { clamp } from "../math";

interface BarProps {
  /** How much of the bar is filled, from 0 to 1. NaN counts as 0. */
  share: number;
}

export function Bar({ share }: BarProps): JSX.Element {
  const width = `${clamp(share || 0, 0, 1) * 100}%`;
  return (
    <span class="bar" aria-hidden="true">
      <span style={{ width }} />
    </span>
  );
}

/** One line of `Bars`. */
export interface BarItem {
  key: string;
  /** Its number, in a numbered list. Lines that tie share one. */
  position?: number;
  label: ComponentChildren;
  /** Small print that goes with the label. */
  detail?: ComponentChildren;
  value: number;
  /** The value as it is written. */
  text: string;
  /** A button at the end of the line. */
  action?: ComponentChildren;
}

interface BarsProps {
  items: BarItem[];
  /** "numbered" shows the positions, and "shares" gives the bars more room. */
  kind?: "numbered" | "shares";
}

/** A list of labelled amounts, each with a bar in proportion to the largest. */
export function Bars({ items, kind }: BarsProps): JSX.Element {
  const largest = Math.max(...items.map((item) => item.value));
  return (
    <ol class={`bars ${kind ?? ""}`}>
      {items.map((item) => (
        <li key={item.key} data-position={item.position}>
          <span class="label">
            <span>{item.label}</span>
            {item.detail && <small>{item.detail}</small>}
          </span>
          <Bar share={item.value / largest} />
          <span class="number">{item.text}</span>
          {item.action}
        </li>
      ))}
    </ol>
  );
}
