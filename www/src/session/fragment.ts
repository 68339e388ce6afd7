// Keeps a state in the URL's fragment, so that Back works and a hosted page can
// be linked into.
import { useCallback, useLayoutEffect, useRef, useState } from "preact/hooks";

type Fields = Record<string, unknown>;

/**
 * Changes a state. A step makes an entry in the history; a tweak, such as a
 * keystroke, replaces the current one.
 */
export type Change<T> = (changes: Partial<T>, kind?: "step" | "tweak") => void;

export interface FragmentState<T> {
  state: T;
  update: Change<T>;
}

/** Browsers limit how often the URL may be replaced. */
const TWEAK_DELAY_MS = 150;

/** Marks the entries of the history that have been shown. A link just followed has none. */
const VISITED = "visited";

/** The value of some JSON, or undefined if it is malformed. */
export function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Like `typeof`, but it tells arrays, objects and null apart. */
function typeOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

/**
 * `base`, with the fields that `given` has replaced. Anyone can write a link or
 * edit a report, so only values of the right type are taken.
 */
export function overlay<T extends Fields>(base: T, given: Fields): T {
  const accepted: Fields = {};
  for (const [key, fallback] of Object.entries(base)) {
    if (typeOf(given[key]) === typeOf(fallback)) {
      accepted[key] = given[key];
    }
  }
  return { ...base, ...accepted };
}

/** The state that the page's URL stands for. */
export function fromFragment<T extends Fields>(base: T): T {
  const fields = new URLSearchParams(location.hash.slice(1));
  const given: Fields = {};
  for (const [key, fallback] of Object.entries(base)) {
    const text = fields.get(key);
    if (text !== null) {
      given[key] = typeof fallback === "string" ? text : parseJson(text);
    }
  }
  return overlay(base, given);
}

/** A field as the fragment spells it: a string as it is, the rest as JSON. */
function fieldText(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** The fragment that holds the fields in which `state` differs from `base`. */
export function toFragment<T extends Fields>(state: T, base: T): string {
  const changed = new URLSearchParams();
  for (const [key, value] of Object.entries(state)) {
    // A view has hundreds of links, and most fields are the very same value.
    if (value !== base[key] && fieldText(value) !== fieldText(base[key])) {
      changed.append(key, fieldText(value));
    }
  }
  return `#${changed}`;
}

/** The page's fragment, with these fields set and all others as they are. */
function withFields(fields: [string, unknown][]): string {
  if (fields.length === 0) {
    return location.href;
  }
  const spelt = new URLSearchParams(location.hash.slice(1));
  for (const [key, value] of fields) {
    spelt.set(key, fieldText(value));
  }
  return `#${spelt}`;
}

/** Goes to a fragment, as a new entry in the history, and tells no one. */
export function pushFragment(fragment: string): void {
  history.pushState(VISITED, "", fragment);
}

function replaceFragment(fragment: string): void {
  history.replaceState(VISITED, "", fragment);
}

/**
 * A state, kept in step with the URL. `base` is the state that an empty
 * fragment stands for. The `lasting` fields stay as they are on Back and Forward.
 */
export function useFragment<T extends Fields>(
  base: T,
  lasting: (keyof T)[] = [],
): FragmentState<T> {
  const [state, setState] = useState(() => fromFragment(base));
  // Several updates may come between renders, and each builds on the last.
  const latest = useRef(state);
  const tweakTimer = useRef(0);

  const update = useCallback<Change<T>>(
    (changes, kind = "step") => {
      const previous = latest.current;
      latest.current = { ...previous, ...changes };
      const fragment = toFragment(latest.current, base);

      clearTimeout(tweakTimer.current);
      if (kind === "step") {
        // The entry that is left behind may still lack its last tweak.
        replaceFragment(toFragment(previous, base));
        pushFragment(fragment);
      } else {
        const write = (): void => replaceFragment(fragment);
        tweakTimer.current = window.setTimeout(write, TWEAK_DELAY_MS);
      }
      setState(latest.current);
    },
    [base],
  );

  useLayoutEffect(() => {
    function followUrl(): void {
      clearTimeout(tweakTimer.current);
      const next = fromFragment(base);
      const kept = history.state === VISITED ? lasting : [];
      const changed = kept.filter(
        (key) => fieldText(next[key]) !== fieldText(latest.current[key]),
      );
      for (const key of changed) {
        next[key] = latest.current[key];
      }
      replaceFragment(
        withFields(changed.map((key) => [String(key), next[key]])),
      );
      latest.current = next;
      setState(next);
    }
    replaceFragment(location.href);
    addEventListener("popstate", followUrl);
    return () => {
      removeEventListener("popstate", followUrl);
      clearTimeout(tweakTimer.current);
    };
  }, [base]);

  return { state, update };
}
