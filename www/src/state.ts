// The view state. It lives in the URL's fragment, so that Back works and a hosted report can be linked into.
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Edit, Settings } from "../../web/pkg/eigensite";

export const DEFAULT_STATE = {
  tab: "overview",
  /** The page whose panel is open. */
  page: "",
  settings: {} as Settings,
  edits: [] as Edit[],
  search: "",
  filter: "",
  sort: "",
  reversed: false,
  around: "",
  mapSize: 50,
  sitewide: false,
  allLinks: false,
  tool: "rankings",
  x: "",
  y: "",
  query: "",
  queryBy: "",
};

export type State = typeof DEFAULT_STATE;

/** A step makes an entry in the history; a tweak, such as a keystroke, replaces the current one. */
export type Update = (changes: Partial<State>, kind?: "step" | "tweak") => void;

/** Browsers limit how often the URL may be replaced. */
const TWEAK_DELAY_MS = 150;

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Anyone can write a link or edit a report, so only values of the right type are taken. */
function overlaid(base: State, read: (key: keyof State) => unknown): State {
  const kind = (value: unknown): string =>
    Object.prototype.toString.call(value);
  const entries = Object.entries(base).map(([key, fallback]) => {
    const value = read(key as keyof State);
    return [key, kind(value) === kind(fallback) ? value : fallback];
  });
  return Object.fromEntries(entries);
}

export function savedState(json: string): State {
  const saved = Object(parsed(json)) as Record<string, unknown>;
  return overlaid(DEFAULT_STATE, (key) => saved[key]);
}

function fromFragment(base: State): State {
  const fields = new URLSearchParams(location.hash.slice(1));
  return overlaid(base, (key) =>
    typeof base[key] === "string"
      ? fields.get(key)
      : parsed(fields.get(key) ?? ""),
  );
}

export function toFragment(state: State, base: State): string {
  const text = (value: unknown): string =>
    typeof value === "string" ? value : JSON.stringify(value);
  const changed = Object.entries(state).filter(
    ([key, value]) => text(value) !== text(base[key as keyof State]),
  );
  return `#${new URLSearchParams(changed.map(([key, value]) => [key, text(value)]))}`;
}

/** `base` is the state that an empty fragment stands for. */
export function useViewState(base: State): [State, Update] {
  const [state, setState] = useState(() => fromFragment(base));
  const latest = useRef(state);
  const timer = useRef(0);
  const update = useMemo<Update>(
    () =>
      (changes, kind = "step") => {
        const write = (): void =>
          history.replaceState(null, "", toFragment(latest.current, base));
        clearTimeout(timer.current);
        if (kind === "step") write();
        latest.current = { ...latest.current, ...changes };
        if (kind === "step")
          history.pushState(null, "", toFragment(latest.current, base));
        else timer.current = window.setTimeout(write, TWEAK_DELAY_MS);
        setState(latest.current);
      },
    [base],
  );
  useEffect(() => {
    const follow = (): void => {
      clearTimeout(timer.current);
      latest.current = fromFragment(base);
      setState(latest.current);
    };
    addEventListener("popstate", follow);
    return () => removeEventListener("popstate", follow);
  }, [base]);
  return [state, update];
}
