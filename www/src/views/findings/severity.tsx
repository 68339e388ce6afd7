// How grave a finding is.
import type { Severity } from "eigensite";
import type { JSX } from "preact";

const TAGS = {
  error: { label: "Error", class: "tag error" },
  warning: { label: "Warning", class: "tag warning" },
  notice: { label: "Note", class: "tag info" },
};

interface SeverityTagProps {
  severity: Severity;
}

export function SeverityTag({ severity }: SeverityTagProps): JSX.Element {
  const tag = TAGS[severity];
  return <span class={tag.class}>{tag.label}</span>;
}
