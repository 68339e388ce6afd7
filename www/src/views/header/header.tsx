// The bar above an open graph: its name, and the buttons that open and save.
import type { JSX } from "preact";
import { Brand } from "../../parts/brand";
import { FileButton } from "../../parts/file-fields";
import { lastVisit } from "../playground/state";
import { SaveButtons } from "./saving";

interface HeaderProps {
  name: string;
  take: (file: File) => void;
  /** Undefined until there is a session, and so anything to save or print. */
  print?: () => void;
}

export function Header({ name, take, print }: HeaderProps): JSX.Element {
  return (
    <header class="header">
      <Brand />
      <span class="graph-name">{name}</span>
      <a href={lastVisit.fragment}>Playground</a>
      <FileButton label="Open" take={take} />
      {print && <SaveButtons print={print} />}
    </header>
  );
}
