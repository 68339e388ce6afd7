// The shapes of a graph's links. Each can be told from every other: one bends
// where it has a twin the other way, or a dot in its path.
import type { Link } from "../../engine/drawing";
import { distanceToLine, type Point } from "../../math";

/** The room between an arrow's tip and its dot. */
const GAP = 2;

/** How far a link bends, as a share of its length, and at most. */
const BEND = 0.14;
const MAX_BEND = 34;

/** The room that a straight link leaves to a dot that it passes. */
const CLEARANCE = 5;

/** With more links, a few that pass behind dots hardly matter. */
const MOST_LINKS_TO_STEER = 200;

const LOOP_HEIGHT = 30;

export interface Disc extends Point {
  radius: number;
}

export interface Arrow extends Link {
  /** The SVG paths of its line and of its head. */
  line: string;
  head: string;
  /** Where its label would go. */
  middle: Point;
}

type Shape = Omit<Arrow, keyof Link>;

export function arrowsOf(links: Link[], dots: Disc[], head: number): Arrow[] {
  const present = new Set(links.map((it) => `${it.source} ${it.target}`));
  const obstacles = links.length <= MOST_LINKS_TO_STEER ? dots : [];

  const arrows: Arrow[] = [];
  for (const { source, target } of links) {
    const from = dots[source];
    const to = dots[target];
    if (from && to) {
      const hasTwin = present.has(`${target} ${source}`);
      const bend = bendOf(from, to, hasTwin, obstacles);
      const shape = from === to ? loop(to, head) : curve(from, to, bend, head);
      arrows.push({ source, target, ...shape });
    }
  }
  return arrows;
}

/** How far to one side the control point of a link's curve lies. */
function bendOf(from: Disc, to: Disc, hasTwin: boolean, dots: Disc[]): number {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  let bend = hasTwin ? Math.min(MAX_BEND, length * BEND) : 0;
  for (const dot of dots) {
    const distance = distanceToLine(dot, from, to);
    if (dot !== from && dot !== to && distance < dot.radius + CLEARANCE) {
      // A curve comes half as far out as its control point.
      bend = Math.max(bend, 2.5 * (distance + dot.radius + CLEARANCE));
    }
  }
  return bend;
}

function curve(from: Disc, to: Disc, bend: number, head: number): Shape {
  const along = direction(from, to);
  const aside = (distance: number): Point => ({
    x: (from.x + to.x) / 2 + along.y * distance,
    y: (from.y + to.y) / 2 - along.x * distance,
  });
  const control = aside(bend);
  const tail = towards(from, control, from.radius);
  const tip = towards(to, control, to.radius + GAP);
  const neck = towards(tip, control, head / 2);
  return {
    line: `M${spelt(tail)}Q${spelt(control)} ${spelt(neck)}`,
    head: headAt(tip, control, head),
    middle: aside(bend / 2),
  };
}

/** A link from a dot to itself, which stands on top of it. */
function loop(dot: Disc, head: number): Shape {
  const top = dot.y - dot.radius - LOOP_HEIGHT;
  const left = { x: dot.x - LOOP_HEIGHT, y: top };
  const right = { x: dot.x + LOOP_HEIGHT, y: top };
  const tail = towards(dot, left, dot.radius);
  const tip = towards(dot, right, dot.radius + GAP);
  return {
    line: `M${spelt(tail)}C${spelt(left)} ${spelt(right)} ${spelt(tip)}`,
    head: headAt(tip, right, head),
    middle: { x: dot.x, y: top + LOOP_HEIGHT / 4 },
  };
}

/** A triangle that points at `tip`, from the side of `origin`. */
function headAt(tip: Point, origin: Point, length: number): string {
  const back = direction(tip, origin);
  const base = towards(tip, origin, length);
  const barb = (side: number): string =>
    spelt({
      x: base.x + side * back.y * length * 0.4,
      y: base.y - side * back.x * length * 0.4,
    });
  return `M${spelt(tip)}L${barb(1)}L${barb(-1)}Z`;
}

function direction(from: Point, to: Point): Point {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

function towards(from: Point, to: Point, distance: number): Point {
  const { x, y } = direction(from, to);
  return { x: from.x + x * distance, y: from.y + y * distance };
}

function spelt({ x, y }: Point): string {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}
