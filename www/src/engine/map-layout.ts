// Sizes, colours and places the nodes of the map. It runs in the worker.
import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
} from "d3-force";
import type { DrawnNode, Excerpt } from "eigensite";
import { colourOf, keysOf } from "../colours";
import { sectionName } from "../format";
import { clamp, extent } from "../math";
import type { Dot, Drawing, Frame, Link } from "./drawing";
import { addLabels } from "./map-labels";
import { placeSmallGraph } from "./small-layout";

/** Up to so many nodes, several layouts are tried. */
const FEW_NODES = 20;

const MIN_RADIUS = 3.5;
const MAX_RADIUS = 28;

/** The room that is kept for labels round the edge of the frame. */
const MAX_SIDE_MARGIN = 70;
const TOP_MARGIN = 48;

/** How hard nodes are drawn to the middle of a square frame. */
const GRAVITY = 0.09;

const FORCE_STEPS = 250;
const EASING_STEPS = 80;

/** One direction of the frame. */
interface Axis {
  name: "x" | "y";
  length: number;
  margin: number;
}

/** Makes a drawing of an excerpt that fills the frame. */
export function layOut(
  excerpt: Excerpt,
  frame: Frame,
  topSegments: string[],
): Drawing {
  const { nodes, sitewide, weaker } = excerpt;
  const links = excerpt.links.map(([source, target]) => ({ source, target }));
  const coloured = topSegments.length > 0 ? topSegments : groupsBySize(nodes);

  // The side of the square that each node would have, if they were on a grid.
  const spacing = Math.sqrt((frame.width * frame.height) / nodes.length);
  const largestRadius = Math.min(MAX_RADIUS, spacing / 4.5);
  const highest = Math.max(
    ...nodes.map(({ score }) => score),
    Number.MIN_VALUE,
  );
  const dots = nodes.map((node): Dot => {
    const { name, title, score } = node;
    const share = Math.max(0, score) / highest;
    return {
      name,
      title,
      // d3 chooses a start for a node that has no place.
      x: Number.NaN,
      y: Number.NaN,
      radius: Math.max(MIN_RADIUS, largestRadius * Math.sqrt(share)),
      colour: colourOf(groupOf(node), coloured),
    };
  });

  const axes = axesOf(frame);
  if (dots.length <= FEW_NODES) {
    untangle(dots, links, frame);
  } else {
    applyForces(dots, links, frame, spacing);
  }
  for (const axis of axes) {
    stretch(dots, axis);
  }
  easeApart(dots, axes, spacing);
  addLabels(dots, links, frame);

  return {
    frame,
    dots,
    links,
    legend: keysOf(nodes.map(groupOf), coloured),
    sitewide,
    weaker,
  };
}

/** What a node is coloured by. */
function groupOf({ segment, section }: DrawnNode): string {
  return segment || sectionName(section);
}

/** The nodes' groups, with those of the most nodes first. */
function groupsBySize(nodes: DrawnNode[]): string[] {
  const sizes = new Map<string, number>();
  const sizeOf = (group: string): number => sizes.get(group) ?? 0;
  for (const group of nodes.map(groupOf)) {
    sizes.set(group, sizeOf(group) + 1);
  }
  return [...sizes.keys()].sort((a, b) => sizeOf(b) - sizeOf(a));
}

function axesOf({ width, height }: Frame): Axis[] {
  return [
    { name: "x", length: width, margin: Math.min(MAX_SIDE_MARGIN, width / 10) },
    { name: "y", length: height, margin: TOP_MARGIN },
  ];
}

/** Finds a layout with few crossings, and lays it along the frame. */
function untangle(dots: Dot[], links: Link[], frame: Frame): void {
  const isTall = frame.height > frame.width;
  for (const [index, { x, y }] of placeSmallGraph(
    dots.length,
    links,
  ).entries()) {
    Object.assign(dots[index] ?? {}, isTall ? { x: y, y: x } : { x, y });
  }
}

/** Pulls linked dots together and the rest apart, in the frame's shape. */
function applyForces(
  dots: Dot[],
  links: Link[],
  frame: Frame,
  spacing: number,
): void {
  // d3 overwrites the ends of the links that it is given.
  const springs = links
    .filter(({ source, target }) => source !== target)
    .map((link) => ({ ...link }));
  const tallness = frame.height / frame.width;
  forceSimulation(dots)
    .force("links", forceLink(springs).distance(spacing * 0.8))
    .force("spread", forceManyBody().strength(-spacing * spacing * 0.04))
    .force("x", forceX().strength(GRAVITY * tallness))
    .force("y", forceY().strength(GRAVITY / tallness))
    .stop()
    .tick(FORCE_STEPS);
}

/** Spreads the dots along an axis. A handful keep nearer to the middle. */
function stretch(dots: Dot[], { name, length, margin }: Axis): void {
  const { low, high } = extent(dots.map((dot) => dot[name]));
  const fill = Math.min(1, 0.25 + dots.length / 16);
  for (const dot of dots) {
    const fromMiddle = high > low ? (dot[name] - low) / (high - low) - 0.5 : 0;
    dot[name] = length / 2 + fromMiddle * fill * (length - 2 * margin);
  }
}

/** Parts the dots that stretching left crowded, and keeps them in the frame. */
function easeApart(dots: Dot[], axes: Axis[], spacing: number): void {
  const leastReach = Math.min(48, spacing * 0.33);
  const reachOf = (dot: Dot): number => Math.max(dot.radius + 6, leastReach);
  const simulation = forceSimulation(dots)
    .force("apart", forceCollide(reachOf))
    .stop();

  for (let step = 0; step < EASING_STEPS; step++) {
    simulation.tick();
    for (const { name, length, margin } of axes) {
      for (const dot of dots) {
        dot[name] = clamp(dot[name], margin, length - margin);
      }
    }
  }
}
