import type { ComponentChildren, JSX } from "preact";

export interface BarItem {
  key: string;
  label: ComponentChildren;
  detail?: ComponentChildren;
  value: number;
  text: string;
  action?: ComponentChildren;
}

export function Bar({ share }: { share: number }): JSX.Element {
  return (
    <span class="bar" aria-hidden="true">
      <span
        style={{ width: `${Math.max(0, Math.min(1, share || 0)) * 100}%` }}
      />
    </span>
  );
}

/** A list of labelled amounts, each with a bar in proportion to the largest. */
export function Bars({
  items,
  kind = "",
}: {
  items: BarItem[];
  kind?: "" | "numbered" | "shares";
}): JSX.Element {
  const largest = Math.max(...items.map((item) => item.value));
  return (
    <ol class={`bars ${kind}`}>
      {items.map((item) => (
        <li key={item.key}>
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
