// The bar above an open graph: its name, and the buttons that open and save.
import type { JSX } from "preact";
import { fileSource, type Open } from "../../engine/source";
import { Brand } from "../../parts/brand";
import { FileButton } from "../../parts/file-fields";
import { SaveButtons } from "./saving";

interface HeaderProps {
  name: string;
  open: Open;
  /** Whether there is a session yet, and so anything to save. */
  isRanked: boolean;
}

export function Header({ name, open, isRanked }: HeaderProps): JSX.Element {
  return (
    <header class="header">
      <Brand />
      <span class="graph-name">{name}</span>
      <FileButton label="Open" take={(file) => open(fileSource(file))} />
      {isRanked && <SaveButtons />}
    </header>
  );
}
