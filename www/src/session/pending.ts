// Answers that take time, as a component sees them.
import { useEffect, useRef, useState } from "preact/hooks";

/** An answer from the worker, or why there is none yet. */
export interface Pending<T> {
  /** The latest answer, which stays while a newer one is worked out. */
  value?: T;
  error?: Error;
  /** Whether a newer answer is being worked out. */
  isStale: boolean;
  retry: () => void;
}

/** How the question with this key came out. */
interface Outcome<T> {
  key?: string;
  value?: T;
  error?: Error;
}

/**
 * Asks again whenever the JSON of `inputs` changes. One question is under way
 * at a time, and only the newest waits, so a dragged slider never builds up a
 * queue.
 */
export function usePending<T>(
  inputs: unknown[],
  ask: () => Promise<T>,
): Pending<T> {
  const [outcome, setOutcome] = useState<Outcome<T>>({});
  const isAsking = useRef(false);
  const key = JSON.stringify(inputs);
  const isStale = outcome.key !== key;

  function settle(next: Outcome<T>): void {
    isAsking.current = false;
    setOutcome(next);
  }

  // This runs after every render, so an answer that comes too late is followed
  // by the newest question.
  useEffect(() => {
    if (!isStale || isAsking.current) {
      return;
    }
    isAsking.current = true;
    ask().then(
      (value) => settle({ key, value }),
      (error: Error) => settle({ key, error }),
    );
  });

  return {
    value: outcome.value,
    error: isStale ? undefined : outcome.error,
    isStale,
    retry: () => setOutcome({}),
  };
}
