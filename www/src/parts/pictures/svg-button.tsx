// A button inside a picture, where there is no <button>.
import type { ComponentChildren, JSX } from "preact";

interface SvgButtonProps {
  label: string;
  class: string;
  press: () => void;
  "aria-expanded"?: boolean;
  "aria-pressed"?: boolean;
  children: ComponentChildren;
}

export function SvgButton({
  label,
  press,
  children,
  ...attributes
}: SvgButtonProps): JSX.Element {
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      press();
    }
  }

  return (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no button
    <g
      role="button"
      tabindex={0}
      aria-label={label}
      onClick={press}
      onKeyDown={onKeyDown}
      {...attributes}
    >
      {children}
    </g>
  );
}
