// Finds room for the map's labels. It runs in the worker, which cannot measure
// text, so the width of a label is an estimate.
import { shortName } from "../format";
import { clamp, distanceToLine } from "../math";
import type { Dot, Frame, Label, Link } from "./drawing";

const LETTER_WIDTH = 6.7;
const LABEL_HEIGHT = 15;
const MAX_LABEL_LETTERS = 26;

/** The room kept clear at each end of a label's text. */
const PADDING = 2;

/** The room between a dot and its label. */
const GAP = 1;

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/**
 * Labels the dots in order, each where it covers no dot or label, and the fewest
 * of its own links. One with no such place goes without.
 */
export function addLabels(dots: Dot[], links: Link[], frame: Frame): void {
  const taken = dots.map(dotBox);
  for (const [index, dot] of dots.entries()) {
    const ends = neighbours(index, dots, links);
    const crossings = (label: Label): number =>
      ends.filter((end) => distanceToLine(label, dot, end) < LABEL_HEIGHT)
        .length;
    const places = candidates(dot, frame).sort(
      (a, b) => crossings(a) - crossings(b),
    );
    for (const label of places) {
      const box = labelBox(label);
      const isCovering = taken.some((other) => overlap(box, other));
      if (isInside(box, frame) && !isCovering) {
        taken.push(box);
        dot.label = label;
        break;
      }
    }
  }
}

/** The far ends of a dot's links. */
function neighbours(index: number, dots: Dot[], links: Link[]): Dot[] {
  const own = links.filter(
    ({ source, target }) => source === index || target === index,
  );
  return own.flatMap(
    ({ source, target }) => dots[source === index ? target : source] ?? [],
  );
}

/** Where a dot's label might go, best first: below, above, right, left. */
function candidates({ name, x, y, radius }: Dot, frame: Frame): Label[] {
  const text = labelText(name);
  const halfWidth = halfWidthOf(text);
  const across = radius + halfWidth + GAP;
  const down = radius + LABEL_HEIGHT / 2 + GAP;
  const centred = clamp(x, halfWidth, frame.width - halfWidth);
  return [
    { text, x: centred, y: y + down },
    { text, x: centred, y: y - down },
    { text, x: x + across, y },
    { text, x: x - across, y },
  ];
}

/** The last part of a URL's path, or a name, cut to length. */
function labelText(name: string): string {
  let text = name;
  if (name.includes("://")) {
    const path = shortName(name, "").replace(/\/(index\.html?)?$|\.html?$/, "");
    // A number, as of a month or a page, needs what stands before it.
    text = path.match(/([^/]+\/)?\d+$|[^/]*$/)?.[0] ?? path;
  }

  if (text.length > MAX_LABEL_LETTERS) {
    return `${text.slice(0, MAX_LABEL_LETTERS - 1)}…`;
  }
  return text;
}

function halfWidthOf(text: string): number {
  return (text.length * LETTER_WIDTH) / 2 + PADDING;
}

function labelBox({ text, x, y }: Label): Box {
  const halfWidth = halfWidthOf(text);
  const halfHeight = LABEL_HEIGHT / 2;
  return {
    left: x - halfWidth,
    top: y - halfHeight,
    right: x + halfWidth,
    bottom: y + halfHeight,
  };
}

function dotBox({ x, y, radius }: Dot): Box {
  return {
    left: x - radius,
    top: y - radius,
    right: x + radius,
    bottom: y + radius,
  };
}

function isInside(box: Box, frame: Frame): boolean {
  return (
    box.left >= 0 &&
    box.top >= 0 &&
    box.right <= frame.width &&
    box.bottom <= frame.height
  );
}

function overlap(a: Box, b: Box): boolean {
  return (
    a.left < b.right && a.right > b.left && a.top < b.bottom && a.bottom > b.top
  );
}
