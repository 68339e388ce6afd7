// A button that puts text on the clipboard.
import type { JSX } from "preact";
import { useState } from "preact/hooks";

const CONFIRMATION_MS = 2000;

interface CopyButtonProps {
  label: string;
  text: string;
  class?: string;
}

/** Where the browser refuses, as it does over plain HTTP, it shows the text. */
export function CopyButton(props: CopyButtonProps): JSX.Element {
  const [outcome, setOutcome] = useState<"copied" | "refused">();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(props.text);
      setOutcome("copied");
      setTimeout(() => setOutcome(undefined), CONFIRMATION_MS);
    } catch {
      setOutcome("refused");
    }
  }

  return (
    <>
      <button
        type="button"
        class={props.class}
        aria-live="polite"
        onClick={copy}
      >
        {outcome === "copied" ? "Copied" : props.label}
      </button>
      {outcome === "refused" && (
        <input
          type="text"
          class="to-copy"
          readOnly
          aria-label="The browser would not copy this, so copy it from here"
          value={props.text}
          ref={selectAll}
        />
      )}
    </>
  );
}

function selectAll(input: HTMLInputElement | null): void {
  input?.focus();
  input?.select();
}
