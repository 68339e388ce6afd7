// Between a node's place, with both coordinates from 0 to 1, and its disc in pixels.
import type { Lesson } from "eigensite";
import { clamp, type Point } from "../../math";
import type { Disc } from "../../parts/pictures/arrows";

export const HEIGHT = 350;

/** The top one has room for a link from a node to itself. */
const MARGIN = { side: 40, top: 56, bottom: 40 };
const INNER_HEIGHT = HEIGHT - MARGIN.top - MARGIN.bottom;

const MIN_RADIUS = 12;
const MAX_RADIUS = 27;

interface Showing {
  width: number;
  /** The step that sizes the nodes. If there is no such step, the first ranking does. */
  step: number;
}

export function discsOf(
  lesson: Lesson,
  places: Point[],
  { width, step }: Showing,
): Disc[] {
  const radii = radiiOf(lesson, step);
  return places.map(({ x, y }, node) => ({
    x: MARGIN.side + x * (width - 2 * MARGIN.side),
    y: MARGIN.top + y * INNER_HEIGHT,
    radius: radii[node] ?? MIN_RADIUS,
  }));
}

export function placeAt({ x, y }: Point, width: number): Point {
  return {
    x: clamp((x - MARGIN.side) / (width - 2 * MARGIN.side), 0, 1),
    y: clamp((y - MARGIN.top) / INNER_HEIGHT, 0, 1),
  };
}

function radiiOf({ steps, rankings, limit }: Lesson, step: number): number[] {
  const scores =
    steps[step]?.vector ?? rankings[0]?.columns[0]?.scores ?? limit;
  // The steps share one scale, so that a node can be seen to grow.
  const all = steps[step] ? steps.flatMap(({ vector }) => vector) : scores;
  const highest = Math.max(Number.MIN_VALUE, ...all);
  const greatest = clamp(
    100 / Math.sqrt(scores.length),
    MIN_RADIUS + 3,
    MAX_RADIUS,
  );
  return scores.map(
    (score) =>
      MIN_RADIUS + (greatest - MIN_RADIUS) * (Math.max(0, score) / highest),
  );
}

/** The point of a coarse grid that lies furthest from all the nodes. */
export function emptiestPlace(places: Point[]): Point {
  const lines = [0.5, 0.25, 0.75, 0, 1];
  const grid = lines.flatMap((x) => lines.map((y) => ({ x, y })));
  const room = ({ x, y }: Point): number =>
    Math.min(...places.map((place) => Math.hypot(place.x - x, place.y - y)));
  return grid.reduce((best, point) =>
    room(point) > room(best) ? point : best,
  );
}
