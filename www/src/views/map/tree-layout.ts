// Places the open branches of a tree in rows and columns, from left to right.
import { hierarchy, tree } from "d3-hierarchy";
import type { Branch, Tree } from "eigensite";
import { count, counted, pageName, percent, shortName } from "../../format";
import type { Point } from "../../math";
import { fitted, textWidth } from "../../parts/pictures/text";

const ROW_HEIGHT = 28;

/** The room between the end of one column's labels and the next one's dots. */
const COLUMN_GAP = 56;

export const MAX_RADIUS = 12;
const MIN_RADIUS = 2.5;
export const LABEL_START = MAX_RADIUS + 5;
const MAX_LABEL_WIDTH = 210;

/** The room between a row's label, its share and its button. */
const SPACE = 7;
const BUTTON_PADDING = 7;

/** Segments beyond this many share one further colour. */
const COLOURS = 7;

/** A branch, or the line that stands for a branch's hidden children. */
interface Entry {
  branch: Branch;
  isRest: boolean;
  children: Entry[];
}

/** An entry as it is drawn. The dot is at `x`, and all else is measured from it. */
export interface TreeRow extends Point {
  id: string;
  branch: Branch;
  isRest: boolean;
  rank: number;
  radius: number;
  colour: number;
  label: string;
  share: { text: string; x: number };
  /** It has none if there is nothing below it. */
  button?: { text: string; x: number; width: number };
  width: number;
  /** Where the line to it starts. The top level has none. */
  from?: Point;
}

export interface TreeLayout {
  /** Each is followed by all that lies below it. */
  rows: TreeRow[];
  /** What each colour stands for. */
  segments: string[];
}

interface Naming {
  base: string;
  /** Whether a page is called by what its URL adds to its parent's. */
  isRelative: boolean;
}

export function layOutTree({ branches }: Tree, naming: Naming): TreeLayout {
  const root = tree<Entry>()
    .nodeSize([ROW_HEIGHT, 1])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1.3))(
    hierarchy(entryOf(branches)),
  );
  const segments = segmentsByRank(branches);

  const placed = new Map<Entry, TreeRow>();
  const columnWidths: number[] = [];
  root.eachBefore(({ data, depth, parent, x: y }) => {
    if (parent) {
      const colour = segments.indexOf(data.branch.segment);
      const row = rowOf(data, labelOf(data, parent.data.branch, naming));
      placed.set(data, {
        ...row,
        x: 0,
        y,
        colour: colour < 0 ? COLOURS : colour,
      });
      columnWidths[depth] = Math.max(columnWidths[depth] ?? 0, row.width);
    }
  });

  root.eachBefore(({ data, parent }) => {
    const row = placed.get(data);
    const above = parent && placed.get(parent.data);
    if (row && above) {
      row.x = above.x + (columnWidths[parent.depth] ?? 0) + COLUMN_GAP;
      row.from = { x: above.x + above.width, y: above.y };
    }
  });
  return { rows: [...placed.values()], segments };
}

function entryOf(branches: Branch[]): Entry {
  const entries = branches.map(
    (branch): Entry => ({ branch, isRest: false, children: [] }),
  );
  for (const entry of entries) {
    entries[entry.branch.parent ?? -1]?.children.push(entry);
  }
  for (const { branch, children } of entries) {
    if (branch.shown > 0 && branch.shown < branch.children) {
      children.push({ branch, isRest: true, children: [] });
    }
  }
  const [root] = entries;
  if (!root) {
    throw new Error("the tree has no root");
  }
  return root;
}

/** The segments that have a colour of their own: those of most rank on show. */
function segmentsByRank(branches: Branch[]): string[] {
  const ranks = new Map<string, number>();
  const rankOf = (segment: string): number => ranks.get(segment) ?? 0;
  for (const { isPage, segment, ownRank, hiddenRank } of branches) {
    if (isPage) {
      ranks.set(segment, rankOf(segment) + ownRank + hiddenRank);
    }
  }
  return [...ranks.keys()]
    .sort((a, b) => rankOf(b) - rankOf(a))
    .slice(0, COLOURS);
}

function labelOf(
  { branch, isRest }: Entry,
  parent: Branch,
  naming: Naming,
): string {
  if (isRest) {
    return `${count(branch.children - branch.shown)} more`;
  }
  const name = pageName(branch.key, naming.base);
  const folder = shortName(parent.key, naming.base).replace(/[^/]*$/, "");
  const isInside = folder.length > 1 && name.startsWith(folder);
  const rest = naming.isRelative && isInside ? name.slice(folder.length) : "";
  return fitted(rest || name, MAX_LABEL_WIDTH);
}

function rowOf(
  { branch, isRest }: Entry,
  label: string,
): Omit<TreeRow, keyof Point | "colour"> {
  const rank = isRest ? branch.hiddenRank : branch.rank;
  const share = {
    text: percent(rank),
    x: LABEL_START + textWidth(label) + SPACE,
  };
  const end = share.x + textWidth(share.text);
  const text = buttonText(branch, isRest);
  const button = text
    ? { text, x: end + SPACE, width: textWidth(text) + 2 * BUTTON_PADDING }
    : undefined;
  return {
    id: `${isRest ? "rest" : "branch"} ${branch.isPage} ${branch.key}`,
    branch,
    isRest,
    rank,
    radius: MIN_RADIUS + (MAX_RADIUS - MIN_RADIUS) * Math.sqrt(rank),
    label,
    share,
    button,
    width: button ? button.x + button.width : end,
  };
}

function buttonText(branch: Branch, isRest: boolean): string {
  if (branch.children === 0) {
    return "";
  }
  const isClosed = isRest || branch.shown === 0;
  return isClosed ? `+ ${counted(branch.hiddenPages, "page")}` : "−";
}
