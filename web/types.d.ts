/** Options take the names of the command line's flags. */
export type ReadOptions = {
  from?: string;
  source?: string;
  target?: string;
  "weight-column"?: string;
  separator?: "tab" | "semicolon" | "pipe" | "comma" | "space";
  "first-row"?: "header" | "data";
  decimal?: "point" | "comma";
  "no-comments"?: boolean;
  sheet?: string;
  encoding?: string;
};

export type ViewOptions = {
  reverse?: boolean;
  undirected?: boolean;
  unweighted?: boolean;
  duplicates?: "sum" | "once";
  "self-links"?: "keep" | "drop";
  nofollow?: "keep" | "drop";
  redirects?: "fold" | "keep";
  canonicals?: "fold" | "keep";
  external?: "keep" | "drop";
  weight?: [position: string, weight: number][];
  "in-link-discount"?: number;
  group?: "host" | "domain" | "folder";
};

export type RankOptions = {
  damping?: number;
  tolerance?: number;
  solver?: "auto" | "power";
  iterations?: number;
  stop?: "l1" | "l2" | "max";
  dangling?: "teleport" | "uniform" | "drop";
  seeds?: [node: string, weight: number][];
  start?: [node: string, score: number][];
  scale?: "sum" | "mean" | "max" | "log100" | "raw";
  mu?: number;
  topics?: [node: string, topic: string][];
  "topic-weight"?: [topic: string, weight: number][];
  labels?: [node: string, good: boolean][];
  candidates?: number;
  "candidates-by"?: "cheirank" | "pagerank";
};

export interface Settings {
  view?: ViewOptions;
  /** Names from the catalogue; PageRank if there are none. */
  algorithms?: string[];
  options?: RankOptions;
}

export interface Algorithm {
  name: string;
  label: string;
  summary: string;
  parameters: string[];
  weighted: boolean;
  scale: string;
}

export type Control =
  | { type: "fraction"; of: number }
  | { type: "number"; of: number | null }
  | { type: "choice"; of: string[] }
  | { type: "weights"; of: string[] }
  | { type: "switch" }
  | { type: "list" };

export interface Parameter {
  name: string;
  label: string;
  help: string;
  control: Control;
  /** It belongs to ViewOptions, not to RankOptions. */
  view: boolean;
}

export interface Catalogue {
  algorithms: Algorithm[];
  parameters: Parameter[];
  /** What `exportAs` takes. */
  exports: string[];
}

export interface Info {
  format: string;
  summary: string;
  /** A table's headers. */
  columns: string[];
  notes: string[];
  kind: "graph" | "site" | "backlinks";
  /** `time` is in seconds since 1970; a complete crawl has no `gaps`. */
  crawl: { source: string; time: number; gaps: string[]; notes: string[] } | null;
  /** It has negative weights, and so only an unweighted view. */
  needsUnweighted: boolean;
}

export interface Score {
  name: string;
  algorithm: string;
  highest: number;
  accuracy: string;
  notes: string[];
}

export interface Ranked {
  summary: string;
  /** "page", "node", or what pages are grouped by. */
  noun: string;
  /** The folder URL that all nodes share, or "". */
  base: string;
  nodes: number;
  links: number;
  columns: Score[];
}

export interface Query {
  search?: string;
  /** working, broken, hidden, deep, no-links-in or no-links-out. */
  filter?: string;
  /** A score's name, or name, in, out or depth. */
  sort?: string;
  reversed?: boolean;
}

export interface Row {
  name: string;
  url: string;
  title: string;
  position: number;
  status: string;
  noindex: boolean;
  depth: number | null;
  linksIn: number;
  linksOut: number;
  /** In the order of Ranked.columns. */
  scores: number[];
}

export interface Rows {
  total: number;
  offset: number;
  rows: Row[];
}

/** The results below are core's own types; `cargo doc` describes each field. */
export interface Share {
  label: string;
  nodes: number;
  rank: number;
}

export interface Statistics {
  nodes: number;
  links: number;
  distinct_links: number;
  dead_ends: number;
  top_in_degree: [node: string, links: number][];
  top_out_degree: [node: string, links: number][];
  degrees: { from: number; to: number; inward: number; outward: number }[];
  components: number;
  bow_tie: Record<"core" | "upstream" | "downstream" | "tubes" | "tendrils" | "disconnected", number>;
  depths: Share[];
  sections: Share[];
}

export interface Finding {
  kind: string;
  severity: "error" | "warning" | "notice";
  title: string;
  advice: string;
  count: number;
  rank: number;
  items: { pages: string[]; rank: number; detail: string; linked_from: string[] }[];
}

export interface Inspection {
  statistics: Statistics;
  findings: Finding[];
}

export interface Mover {
  node: string;
  old_position: number;
  new_position: number;
  rrc: number;
  old_score: number;
  new_score: number;
}

export interface Comparison {
  nodes: number;
  kendall: number | null;
  spearman: number | null;
  top: number;
  jaccard: number;
  demoted: number;
  movers: Mover[];
  /** The best nodes and a sample of the rest. */
  points: Mover[];
}

export interface SweepRun {
  damping: number;
  iterations: number;
  estimate: number;
  kendall: number | null;
  jaccard: number;
  residuals: number[];
  top_agreement: number[];
}

export interface SearchOptions {
  query?: string;
  root?: string[];
  algorithm?: string;
  "root-size"?: number;
  "in-links"?: number;
  mix?: number;
}

export interface SearchResult {
  root: number;
  base: [nodes: number, links: number] | null;
  columns: string[];
  hits: { node: string; title: string; scores: number[] }[];
}

export interface Evaluation {
  queries: number;
  cutoff: number;
  unknown_documents: number;
  rows: { ranking: string; mix: number; precision: number; recall: number; map: number; ndcg: number }[];
}

export interface ExcerptOptions {
  around?: string;
  size?: number;
  "hide-sitewide"?: boolean;
  strongest?: number;
}

export interface Excerpt {
  nodes: { name: string; title: string; section: string; score: number }[];
  links: [source: number, target: number][];
  sitewide: number;
  weaker: number;
}

export interface Flow {
  node: string;
  amount: number;
  anchor: string;
  position: string | null;
}

export interface Explanation {
  node: string;
  score: number;
  position: number;
  teleport: number;
  dead_ends: number;
  from_links: number;
  to_teleport: number;
  links_in: Flow[];
  links_out: Flow[];
  path: string[];
}

export interface Suggestion {
  source: string;
  gain: number;
  position: number;
  payer: string;
  loss: number;
  relatedness: number;
  shared_words: string[];
}

export interface Suggestions {
  node: string;
  score: number;
  position: number;
  candidates: number;
  solves: number;
  unexamined_gain: number | null;
  links: Suggestion[];
}

export type Edit =
  { add: [from: string, to: string] } | { remove: [from: string, to: string] } | { "remove-page": string };

export interface WhatIf {
  /** Null if the edits remove it. */
  page: Mover | null;
  gains: Mover[];
  losses: Mover[];
  notes: string[];
}

export interface Diff {
  comparison: Comparison;
  changes: [kind: string, list: { count: number; first: [page: string, detail: string][] }][];
  notes: string[];
}
