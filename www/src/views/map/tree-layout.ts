// Places the open branches of a tree: in columns from left to right, or on a narrow
// screen as an indented list.
import { type HierarchyNode, hierarchy, tree } from "d3-hierarchy";
import type { Branch, Tree } from "eigensite";
import { COLOURED, colourOf } from "../../colours";
import {
  count,
  counted,
  pageName,
  percent,
  readable,
  shortName,
} from "../../format";
import type { Point } from "../../math";
import { fitted, textWidth } from "../../parts/pictures/text";

const ROW_HEIGHT = 28;

/** The room between the end of one column's labels and the next one's dots. */
const COLUMN_GAP = 56;

/** Of that room, the lines bend in the last part, where they cross no label. */
const BEND_WIDTH = 52;

const INDENT = 20;

const MAX_RADIUS = 12;
const MIN_RADIUS = 2.5;
export const LABEL_START = MAX_RADIUS + 5;
const MAX_LABEL_WIDTH = 210;
const NARROW_LABEL_WIDTH = 150;

/** The room between a row's label, its share and its button. */
const SPACE = 7;
const BUTTON_PADDING = 7;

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
  /** The SVG path of the line from its parent. The top level has none. */
  line?: string;
}

interface Style {
  base: string;
  /** Whether a page is called by what its URL adds to its parent's. */
  isRelative: boolean;
  isIndented: boolean;
  /** The segments that have a colour of their own. */
  coloured: string[];
}

type Rows = Map<HierarchyNode<Entry>, TreeRow>;

/** Each row is followed by all that lies below it. */
export function layOutTree({ branches }: Tree, style: Style): TreeRow[] {
  const root = hierarchy(entryOf(branches));

  const rows: Rows = new Map();
  root.eachBefore((node) => {
    if (node.parent) {
      const label = labelOf(node.data, node.parent.data.branch, style);
      const colour = node.data.isRest
        ? COLOURED
        : colourOf(node.data.branch.segment, style.coloured);
      rows.set(node, { ...rowOf(node.data, label), x: 0, y: 0, colour });
    }
  });

  if (style.isIndented) {
    indent(rows);
  } else {
    spread(root, rows);
  }
  return [...rows.values()];
}

/** Gives each level a column, and centres each row on its children. */
function spread(root: HierarchyNode<Entry>, rows: Rows): void {
  tree<Entry>()
    .nodeSize([ROW_HEIGHT, 1])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1.3))(root);

  const columnWidths: number[] = [];
  for (const [{ depth }, { width }] of rows) {
    columnWidths[depth] = Math.max(columnWidths[depth] ?? 0, width);
  }

  for (const [node, row] of rows) {
    // d3's trees grow downwards.
    row.y = node.x ?? 0;
    const above = node.parent && rows.get(node.parent);
    if (above) {
      row.x = above.x + (columnWidths[node.depth - 1] ?? 0) + COLUMN_GAP;
      const start = row.x - BEND_WIDTH;
      const end = row.x - row.radius;
      const middle = (start + end) / 2;
      row.line =
        `M${above.x + above.width} ${above.y}H${start}` +
        `C${middle} ${above.y} ${middle} ${row.y} ${end} ${row.y}`;
    }
  }
}

function indent(rows: Rows): void {
  for (const [index, [node, row]] of [...rows].entries()) {
    row.x = node.depth * INDENT;
    row.y = index * ROW_HEIGHT;
    const above = node.parent && rows.get(node.parent);
    if (above) {
      row.line = `M${above.x} ${above.y}V${row.y}H${row.x - row.radius}`;
    }
  }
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

function labelOf(
  { branch, isRest }: Entry,
  parent: Branch,
  style: Style,
): string {
  if (isRest) {
    return `${count(branch.children - branch.shown)} more`;
  }
  const name = readable(pageName(branch.key, style.base));
  const folder = readable(shortName(parent.key, style.base)).replace(
    /[^/]*$/,
    "",
  );
  const isInside = folder.length > 1 && name.startsWith(folder);
  const rest = style.isRelative && isInside ? name.slice(folder.length) : "";
  const width = style.isIndented ? NARROW_LABEL_WIDTH : MAX_LABEL_WIDTH;
  return fitted(rest || name, width) + (branch.isBroken ? " (broken)" : "");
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
