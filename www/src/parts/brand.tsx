// Eigensite's logo and name.
import type { JSX } from "preact";

export function Brand(): JSX.Element {
  return (
    <span class="brand">
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path d="M4 6 15 10 5 19" />
        <circle cx="15" cy="10" r="7" />
        <circle cx="5" cy="19" r="3.5" />
        <circle cx="4" cy="6" r="2.5" />
      </svg>
      <span>Eigensite</span>
    </span>
  );
}
