// What the playground shows. All of it is in the URL, so that a link shares it.
import { USUAL_DAMPING } from "../../session/settings";
import { FIVE_PAGES } from "./examples";

export const PLAYGROUND_TAB = "playground";

/** Where the playground was left, so that a look at another view loses no graph. */
export const lastVisit = { fragment: `#tab=${PLAYGROUND_TAB}` };

/** Stands for the step that the power method tends to. */
export const ANSWER = -1;

/** Shared links hold these fields by name, so none may be renamed. */
export type Sketchpad = {
  tab: string;
  /** The graph, as it is typed. */
  links: string;
  damping: number;
  /** Where a dead end's rank goes. */
  dangling: string;
  /** The two rankings that stand side by side. */
  left: string;
  right: string;
  seeds: string[];
  /** The step of the power method that is shown, or `ANSWER`. */
  step: number;
};

export const BLANK_SKETCHPAD: Sketchpad = {
  // It differs, so that the tab is never left out of the URL.
  tab: "",
  links: FIVE_PAGES,
  damping: USUAL_DAMPING,
  dangling: "teleport",
  left: "pagerank",
  right: "in-degree",
  seeds: [],
  step: ANSWER,
};
