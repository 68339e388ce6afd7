// Places the nodes of a small graph so that every link can be followed. It
// tries several layouts, and keeps the least tangled.
import {
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
} from "d3-force";
import { distanceToLine, extent, type Point } from "../math";
import type { Link } from "./drawing";

/** Scoring a layout takes the square of its links, so the tries are fewer. */
const MOST_TRIES = 16;
const LINK_PAIRS_TO_SCORE = 400_000;

const STEPS = 200;
const LINK_LENGTH = 60;
const REPULSION = -320;
const GRAVITY = 0.07;

/** Nodes this near to a link or a node are in its way, in a frame of side 1. */
const TOO_NEAR_A_LINK = 0.06;
const TOO_NEAR_A_NODE = 0.14;

/** What each counts for, against 1 for two links that cross. */
const COST_OF_BLOCKED_LINK = 3;
const COST_OF_CROWDING = 2;

interface Line {
  from: Point;
  to: Point;
}

/** A place for each of `count` nodes, with both coordinates from 0 to 1. */
export function placeSmallGraph(count: number, links: Link[]): Point[] {
  const pairs = linkedPairs(links);
  const affordable = Math.ceil(LINK_PAIRS_TO_SCORE / (pairs.length + 1) ** 2);

  let best = { places: [] as Point[], cost: Infinity };
  for (let seed = 1; seed <= Math.min(MOST_TRIES, affordable); seed++) {
    const places = settle(count, pairs, seed);
    const cost = tangle(places, pairs);
    if (cost < best.cost) {
      best = { places, cost };
    }
  }
  return best.places;
}

/** One link for each two nodes that are linked either way. */
function linkedPairs(links: Link[]): Link[] {
  const pairs = new Map<string, Link>();
  for (const { source, target } of links) {
    if (source !== target) {
      const key = `${Math.min(source, target)} ${Math.max(source, target)}`;
      pairs.set(key, { source, target });
    }
  }
  return [...pairs.values()];
}

function settle(count: number, pairs: Link[], seed: number): Point[] {
  // Scattered, and yet the same each time, so that a shared link looks alike.
  const nodes = Array.from({ length: count }, (_, index) => ({
    x: LINK_LENGTH * Math.sin(12.9898 * seed * (index + 1)),
    y: LINK_LENGTH * Math.sin(78.233 * seed * (index + 1)),
  }));
  // d3 overwrites the ends of the links that it is given.
  const springs = pairs.map((pair) => ({ ...pair }));
  forceSimulation(nodes)
    .force("links", forceLink(springs).distance(LINK_LENGTH))
    .force("spread", forceManyBody().strength(REPULSION))
    .force("x", forceX().strength(GRAVITY))
    .force("y", forceY().strength(GRAVITY))
    .stop()
    .tick(STEPS);
  return fitted(levelled(nodes));
}

/** Turns the points so that they spread most from left to right. */
function levelled(points: Point[]): Point[] {
  let wideness = 0;
  let slant = 0;
  for (const { x, y } of points) {
    wideness += x * x - y * y;
    slant += 2 * x * y;
  }
  const angle = Math.atan2(slant, wideness) / 2;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return points.map(({ x, y }) => ({
    x: x * cos + y * sin,
    y: y * cos - x * sin,
  }));
}

/** Fills the frame, but leaves a row of points a row. */
function fitted(points: Point[]): Point[] {
  const across = extent(points.map(({ x }) => x));
  const down = extent(points.map(({ y }) => y));
  const width = Math.max(across.high - across.low, 2 * LINK_LENGTH);
  const height = Math.max(down.high - down.low, width / 2);
  return points.map(({ x, y }) => ({
    x: 0.5 + (x - (across.low + across.high) / 2) / width,
    y: 0.5 + (y - (down.low + down.high) / 2) / height,
  }));
}

function tangle(places: Point[], pairs: Link[]): number {
  const lines: Line[] = [];
  for (const { source, target } of pairs) {
    const from = places[source];
    const to = places[target];
    if (from && to) {
      lines.push({ from, to });
    }
  }

  let cost = 0;
  for (const line of lines) {
    cost += lines.filter((other) => cross(line, other)).length / 2;
    const blockers = places.filter((place) => blocks(place, line));
    cost += COST_OF_BLOCKED_LINK * blockers.length;
  }
  for (const place of places) {
    const near = places.filter((other) => crowds(place, other));
    cost += (COST_OF_CROWDING * near.length) / 2;
  }
  return cost;
}

function crowds(a: Point, b: Point): boolean {
  return a !== b && Math.hypot(a.x - b.x, a.y - b.y) < TOO_NEAR_A_NODE;
}

function blocks(place: Point, { from, to }: Line): boolean {
  const isEnd = place === from || place === to;
  return !isEnd && distanceToLine(place, from, to) < TOO_NEAR_A_LINK;
}

function cross(a: Line, b: Line): boolean {
  return separates(a, b) && separates(b, a);
}

/** Whether the ends of `other` lie on opposite sides of `line`. */
function separates({ from, to }: Line, other: Line): boolean {
  const side = ({ x, y }: Point): number =>
    (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
  return side(other.from) * side(other.to) < 0;
}
