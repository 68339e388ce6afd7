// The foot of every view, which leads to the notices of the bundled libraries.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { licences } from "../../engine/embedded";
import { Dialog } from "../../parts/layout";

export function Licences(): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <footer class="licences">
      <button type="button" class="plain" onClick={() => setOpen(true)}>
        Licences
      </button>
      {isOpen && (
        <Dialog title="Licences" close={() => setOpen(false)}>
          <pre>{licences()}</pre>
        </Dialog>
      )}
    </footer>
  );
}
