// The view state of an open graph. It lives in the URL's fragment, and is saved
// in a report.
import type { Edit, FullEdit, Settings } from "eigensite";
import { type Change, overlay, parseJson } from "./fragment";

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
  /** Pages: the segment whose pages are listed, or "" for all. */
  segment: string;

  /** Findings: the kind that is listed, or "" for all. */
  kind: string;
  /** Findings: the severity that is listed, or "" for all. */
  severity: string;
  /** Findings: whether the links are in a "template" or a "page"; "" for both. */
  place: string;
  /** Findings: the words that a case must have. */
  caseSearch: string;

  /** Plan: the pages to lift. */
  planPages: string[];
  /** Plan: the segment to lift, or "". */
  planSegment: string;
  /** Plan: the most links. */
  planLinks: number;
  /** Plan: the source and target of each link that is rejected. */
  rejected: [string, string][];

  /** Segments: "templates", "search", or "" for rank and flow. */
  segmentView: string;
  /** Segments: the edits to the templates that are tried. */
  templateEdits: FullEdit[];

  /** Map: "clicks", "folders" or "links"; "" for what suits the graph. */
  map: string;
  /** Map: the words to find in the tree. */
  mapSearch: string;
  /** Map: how many children these branches of the tree show. */
  branches: [string, number][];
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
  /** Compare: the ranking that is swept, or "" for PageRank. */
  swept: string;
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
  segment: "",
  kind: "",
  severity: "",
  place: "",
  caseSearch: "",
  planPages: [],
  planSegment: "",
  planLinks: 20,
  rejected: [],
  segmentView: "",
  templateEdits: [],
  map: "",
  mapSearch: "",
  branches: [],
  around: "",
  mapSize: 50,
  sitewide: false,
  allLinks: false,
  tool: "rankings",
  x: "",
  y: "",
  query: "",
  queryBy: "",
  swept: "",
};

/** Work on the graph, which Back must not undo as it does a change of view. */
export const LASTING: (keyof State)[] = ["rejected"];

export type Update = Change<State>;

/** The state that a report was saved with. */
export function savedState(json: string): State {
  // `Object` makes an object of whatever the JSON holds, even of nothing.
  const saved = Object(parseJson(json));
  // A version 1 report names no map, since the links were its only one.
  const map = saved.tab === "map" ? "links" : "";
  return overlay(DEFAULT_STATE, { map, ...saved });
}
