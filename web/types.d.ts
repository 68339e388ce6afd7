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
