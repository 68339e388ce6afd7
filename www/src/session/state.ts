// The view state. It lives in the URL's fragment, so that Back works and a
// hosted report can be linked into.
import type { Edit, Settings } from "eigensite";
import { useCallback, useEffect, useRef, useState } from "preact/hooks";

/**
 * All that the user has chosen. Saved reports and links hold these fields by
 * name, so none may be renamed or change its type.
 */
export type State = {
  /** The view that is shown. */
  tab: string;
  /** The page whose panel is open, or "". */
  page: string;
  settings: Settings;
  /** The what-if edits, oldest first. */
  edits: Edit[];

  /** Pages: the words that a row must have. */
  search: string;
  /** Pages: which kind of row is shown. */
  filter: string;
  /** Pages: the column to sort by, or "" for the main ranking. */
  sort: string;
  /** Pages: whether that column's usual order is turned round. */
  reversed: boolean;

  /** Map: the page at the centre, or "" for the top pages. */
  around: string;
  /** Map: how many pages are drawn. */
  mapSize: number;
  /** Map: whether sitewide links are drawn. */
  sitewide: boolean;
  /** Map: whether weaker links are drawn besides the strongest. */
  allLinks: boolean;

  /** Compare: the comparison that is shown. */
  tool: string;
  /** Compare: the baseline score. */
  x: string;
  /** Compare: the score that is held against it. */
  y: string;
  /** Compare: the words to search for. */
  query: string;
  /** Compare: the ranking that orders the search's results. */
  queryBy: string;
};

export const DEFAULT_STATE: State = {
  tab: "overview",
  page: "",
  settings: {},
  edits: [],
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

/**
 * Changes the state. A step makes an entry in the history; a tweak, such as a
 * keystroke, replaces the current one.
 */
export type Update = (changes: Partial<State>, kind?: "step" | "tweak") => void;

export interface ViewState {
  state: State;
  update: Update;
}

/** Browsers limit how often the URL may be replaced. */
const TWEAK_DELAY_MS = 150;

/** The value of some JSON, or undefined if it is malformed. */
function parseJson(json: string): unknown {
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
function overlay(base: State, given: Record<string, unknown>): State {
  const accepted: Record<string, unknown> = {};
  for (const [key, fallback] of Object.entries(base)) {
    if (typeOf(given[key]) === typeOf(fallback)) {
      accepted[key] = given[key];
    }
  }
  return { ...base, ...accepted };
}

/** The state that a report was saved with. */
export function savedState(json: string): State {
  // `Object` makes an object of whatever the JSON holds, even of nothing.
  return overlay(DEFAULT_STATE, Object(parseJson(json)));
}

/** The state that the page's URL stands for. */
function fromFragment(base: State): State {
  const fields = new URLSearchParams(location.hash.slice(1));
  const given: Record<string, unknown> = {};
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
export function toFragment(state: State, base: State): string {
  const baseFields: Record<string, unknown> = base;
  const changed = new URLSearchParams();
  for (const [key, value] of Object.entries(state)) {
    const text = fieldText(value);
    if (text !== fieldText(baseFields[key])) {
      changed.append(key, text);
    }
  }
  return `#${changed}`;
}

/** Goes to the base state, as a new entry in the history. */
export function clearFragment(): void {
  history.pushState(null, "", "#");
}

/**
 * The state, kept in step with the URL. `base` is the state that an empty
 * fragment stands for.
 */
export function useViewState(base: State): ViewState {
  const [state, setState] = useState(() => fromFragment(base));
  // Several updates may come between renders, and each builds on the last.
  const latest = useRef(state);
  const tweakTimer = useRef(0);

  const update = useCallback<Update>(
    (changes, kind = "step") => {
      const previous = latest.current;
      latest.current = { ...previous, ...changes };
      const fragment = toFragment(latest.current, base);

      clearTimeout(tweakTimer.current);
      if (kind === "step") {
        // The entry that is left behind may still lack its last tweak.
        history.replaceState(null, "", toFragment(previous, base));
        history.pushState(null, "", fragment);
      } else {
        const write = (): void => history.replaceState(null, "", fragment);
        tweakTimer.current = window.setTimeout(write, TWEAK_DELAY_MS);
      }
      setState(latest.current);
    },
    [base],
  );

  useEffect(() => {
    function followUrl(): void {
      clearTimeout(tweakTimer.current);
      latest.current = fromFragment(base);
      setState(latest.current);
    }
    addEventListener("popstate", followUrl);
    return () => removeEventListener("popstate", followUrl);
  }, [base]);

  return { state, update };
}
