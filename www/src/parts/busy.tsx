// The sign that an engine is at work.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Engine } from "../engine/engine";

interface BusyProps {
  engine: Engine;
  label: string;
}

/**
 * Progress, and a way to cancel. The style sheet holds it back until the work
 * has taken a moment.
 */
export function Busy({ engine, label }: BusyProps): JSX.Element | null {
  const [done, setDone] = useState(engine.done);
  useEffect(() => {
    engine.onBusy = setDone;
    setDone(engine.done);
  }, [engine]);

  if (done === undefined) {
    return null;
  }
  return (
    <div class="busy" role="status">
      <span>{label}…</span>
      {done > 0 ? (
        <progress aria-label={label} value={done} />
      ) : (
        <progress aria-label={label} />
      )}
      <button type="button" onClick={() => engine.stop()}>
        Cancel
      </button>
    </div>
  );
}
