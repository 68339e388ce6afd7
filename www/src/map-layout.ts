// Places an excerpt's nodes and labels. It runs in the worker.
import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
} from "d3-force";
import type { Excerpt } from "../../web/pkg/eigensite";
import { shortName } from "./format";

/** Sections beyond these share the last colour. */
const COLOURS = 7;
const LETTER_WIDTH = 6.7;
const LABEL_HEIGHT = 15;
const LONGEST_LABEL = 26;

export interface Label {
  text: string;
  x: number;
  y: number;
}

export interface Dot {
  name: string;
  title: string;
  x: number;
  y: number;
  radius: number;
  colour: number;
  label?: Label;
}

export interface Drawing extends Omit<Excerpt, "nodes"> {
  width: number;
  height: number;
  dots: Dot[];
  sections: string[];
}

type Box = [left: number, top: number, right: number, bottom: number];

const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

export function layOut(
  { nodes, ...excerpt }: Excerpt,
  width: number,
  height: number,
): Drawing {
  const weights = new Map<string, number>();
  for (const { section } of nodes)
    weights.set(section, (weights.get(section) ?? 0) + 1);
  const sections = [...weights]
    .sort((a, b) => b[1] - a[1])
    .map(([section]) => section);
  const room = Math.sqrt((width * height) / nodes.length);
  const highest = Math.max(
    ...nodes.map((node) => node.score),
    Number.MIN_VALUE,
  );
  const dots: Dot[] = nodes.map(({ name, title, section, score }) => ({
    name,
    title,
    x: Number.NaN,
    y: Number.NaN,
    radius: Math.max(
      3.5,
      Math.min(28, room / 4.5) * Math.sqrt(Math.max(0, score) / highest),
    ),
    colour: Math.min(COLOURS, sections.indexOf(section)),
  }));
  arrange(dots, excerpt.links, width, height, room);
  label(dots, width, height);
  return {
    ...excerpt,
    width,
    height,
    dots,
    sections:
      sections.length > COLOURS
        ? [...sections.slice(0, COLOURS), "Others"]
        : sections,
  };
}

function arrange(
  dots: Dot[],
  links: Excerpt["links"],
  width: number,
  height: number,
  room: number,
): void {
  const tall = height / width;
  forceSimulation(dots)
    .force(
      "links",
      forceLink(links.map(([source, target]) => ({ source, target }))).distance(
        room * 0.8,
      ),
    )
    .force("spread", forceManyBody().strength(-room * room * 0.04))
    .force("x", forceX().strength(0.09 * tall))
    .force("y", forceY().strength(0.09 / tall))
    .stop()
    .tick(250);
  // Stretched to fill the frame, and then eased apart where that left them crowded.
  const margin = { x: Math.min(70, width / 10), y: 34 };
  const size = { x: width, y: height };
  for (const axis of ["x", "y"] as const) {
    const [low, high] = [
      Math.min(...dots.map((dot) => dot[axis])),
      Math.max(...dots.map((dot) => dot[axis])),
    ];
    const fill = Math.min(1, 0.25 + dots.length / 16);
    for (const dot of dots)
      dot[axis] =
        size[axis] / 2 +
        (high > low ? (dot[axis] - low) / (high - low) - 0.5 : 0) *
          fill *
          (size[axis] - 2 * margin[axis]);
  }
  const easing = forceSimulation(dots)
    .force(
      "apart",
      forceCollide<Dot>((dot) =>
        Math.max(dot.radius + 6, Math.min(48, room * 0.33)),
      ),
    )
    .stop();
  for (let step = 0; step < 80; step++) {
    easing.tick();
    for (const dot of dots)
      for (const axis of ["x", "y"] as const)
        dot[axis] = clamp(dot[axis], margin[axis], size[axis] - margin[axis]);
  }
}

/** The last part of a URL's path, or a name, cut to length. */
function labelText(name: string): string {
  const parts = shortName(name, "")
    .replace(/\/(index\.html?)?$|\.html?$/, "")
    .split("/");
  const text = name.includes("://") ? (parts.at(-1) ?? name) : name;
  return text.length > LONGEST_LABEL
    ? `${text.slice(0, LONGEST_LABEL - 1)}…`
    : text;
}

/** Labels the best nodes first, each where it covers nothing; a node with no such place goes without. */
function label(dots: Dot[], width: number, height: number): void {
  const taken: Box[] = dots.map(({ x, y, radius }) => [
    x - radius,
    y - radius,
    x + radius,
    y + radius,
  ]);
  const isFree = ([left, top, right, bottom]: Box): boolean =>
    left >= 0 &&
    top >= 0 &&
    right <= width &&
    bottom <= height &&
    !taken.some(
      (box) =>
        left < box[2] && right > box[0] && top < box[3] && bottom > box[1],
    );
  for (const dot of dots) {
    const text = labelText(dot.name);
    const [halfWidth, halfHeight] = [
      (text.length * LETTER_WIDTH) / 2 + 2,
      LABEL_HEIGHT / 2,
    ];
    const [across, down] = [
      dot.radius + halfWidth + 1,
      dot.radius + halfHeight + 1,
    ];
    const centred = clamp(dot.x, halfWidth, width - halfWidth);
    const places: [number, number][] = [
      [centred, dot.y + down],
      [centred, dot.y - down],
      [dot.x + across, dot.y],
      [dot.x - across, dot.y],
    ];
    for (const [x, y] of places) {
      const box: Box = [
        x - halfWidth,
        y - halfHeight,
        x + halfWidth,
        y + halfHeight,
      ];
      if (!isFree(box)) continue;
      taken.push(box);
      dot.label = { text, x, y };
      break;
    }
  }
}
