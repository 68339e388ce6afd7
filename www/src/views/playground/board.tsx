// The playground's picture, in which nodes and links can be drawn.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { LaidOutLesson } from "../../engine/worker";
import { clamp, type Point } from "../../math";
import { arrowsOf, type Disc } from "../../parts/pictures/arrows";
import { SavePicture } from "../../parts/pictures/save-picture";
import { SvgButton } from "../../parts/pictures/svg-button";
import { fitted } from "../../parts/pictures/text";
import { useSize } from "../../parts/size";
import type { FragmentState } from "../../session/fragment";
import { freeName, withLinkToggled, withNode, withoutNode } from "./edits";
import { ANSWER, type Sketchpad } from "./state";

const HEIGHT = 350;
const MARGIN = { side: 40, top: 56, bottom: 40 };
const MIN_RADIUS = 12;
const MAX_RADIUS = 27;
const HEAD = 10;
const LABEL_WIDTH = 80;

/** While the graph is drawn on, its nodes keep their places. */
interface Pinned {
  /** The text that they hold for. Typing lays the graph out again. */
  links: string;
  places: Map<string, Point>;
}

interface BoardProps extends FragmentState<Sketchpad> {
  lesson: LaidOutLesson;
  /** False while the text cannot be read, and so differs from the picture. */
  isCurrent: boolean;
}

export function Board({
  lesson,
  isCurrent,
  state,
  update,
}: BoardProps): JSX.Element {
  const { ref, width } = useSize<HTMLElement>();
  const [pinned, setPinned] = useState<Pinned>();
  const [chosenName, choose] = useState<string>();
  const { nodes } = lesson;
  const chosen = chosenName === undefined ? -1 : nodes.indexOf(chosenName);

  const kept = pinned?.links === state.links ? pinned.places : undefined;
  const places = lesson.places.map(
    (place, node) => kept?.get(nodes[node] ?? "") ?? place,
  );
  const frame = {
    width: width - 2 * MARGIN.side,
    height: HEIGHT - MARGIN.top - MARGIN.bottom,
  };
  const radii = radiiOf(lesson, state.step);
  const discs: Disc[] = places.map(({ x, y }, node) => ({
    x: MARGIN.side + x * frame.width,
    y: MARGIN.top + y * frame.height,
    radius: radii[node] ?? MIN_RADIUS,
  }));

  function draw(links: string, added: [string, Point][] = []): void {
    if (isCurrent) {
      const now = places.map((place, node): [string, Point] => [
        nodes[node] ?? "",
        place,
      ]);
      setPinned({ links, places: new Map([...now, ...added]) });
      update({ links });
    }
    choose(undefined);
  }

  function addNode(place: Point): void {
    const name = freeName(lesson);
    draw(withNode(state.links, name), [[name, place]]);
  }

  function pressNode(node: number): void {
    if (chosen < 0 || chosen === node) {
      choose(chosen < 0 ? nodes[node] : undefined);
    } else {
      draw(withLinkToggled(state.links, lesson, chosen, node));
    }
  }

  function pressBackground({
    target,
    currentTarget,
    offsetX,
    offsetY,
  }: MouseEvent): void {
    if (target !== currentTarget) {
      return;
    }
    if (chosen >= 0) {
      choose(undefined);
      return;
    }
    addNode({
      x: clamp((offsetX - MARGIN.side) / frame.width, 0, 1),
      y: clamp((offsetY - MARGIN.top) / frame.height, 0, 1),
    });
  }

  return (
    <figure class="board" ref={ref}>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: "Add a node" does the same by keyboard */}
      <svg
        viewBox={`0 0 ${width} ${HEIGHT}`}
        aria-label="The graph"
        onClick={pressBackground}
      >
        <Links lesson={lesson} discs={discs} />
        {discs.map(({ x, y, radius }, node) => (
          <SvgButton
            key={nodes[node]}
            class="node"
            label={`Node ${nodes[node]}`}
            aria-pressed={node === chosen}
            press={() => pressNode(node)}
          >
            <circle cx={x} cy={y} r={radius} />
            <text class="plain" x={x} y={y + 4} text-anchor="middle">
              {fitted(nodes[node] ?? "", LABEL_WIDTH)}
            </text>
          </SvgButton>
        ))}
      </svg>
      <p class="hint" role="status">
        {chosen < 0
          ? `Sized by ${state.step === ANSWER ? "the first ranking" : "the step below"}. Choose one node and then another to add or remove a link. Click an empty spot for a new node.`
          : `Now choose the node that ${chosenName} should link to, or no longer link to.`}
      </p>
      <figcaption>
        <span class="row">
          <button
            type="button"
            class="small"
            onClick={() =>
              chosen < 0
                ? addNode(emptiestPlace(places))
                : draw(withoutNode(lesson, chosen))
            }
          >
            {chosen < 0 ? "Add a node" : `Remove ${chosenName}`}
          </button>
        </span>
        <SavePicture name="The graph" />
      </figcaption>
    </figure>
  );
}

/** By the step that is shown, or else by the first ranking. */
function radiiOf(
  { steps, rankings, limit }: LaidOutLesson,
  step: number,
): number[] {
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
function emptiestPlace(places: Point[]): Point {
  const lines = [0.5, 0.25, 0.75, 0, 1];
  const grid = lines.flatMap((x) => lines.map((y) => ({ x, y })));
  const room = ({ x, y }: Point): number =>
    Math.min(...places.map((place) => Math.hypot(place.x - x, place.y - y)));
  return grid.reduce((best, point) =>
    room(point) > room(best) ? point : best,
  );
}

interface LinksProps {
  lesson: LaidOutLesson;
  discs: Disc[];
}

function Links({ lesson, discs }: LinksProps): JSX.Element {
  const links = lesson.links.map(([source, target]) => ({ source, target }));
  return (
    <>
      {arrowsOf(links, discs, HEAD).map(
        ({ source, target, line, head, middle }, index) => {
          const weight = lesson.links[index]?.[2];
          return (
            <g key={`${source} ${target}`} class="arrows link">
              <path d={line} />
              <path class="head" d={head} />
              {weight !== 1 && (
                <text
                  class="haloed"
                  x={middle.x}
                  y={middle.y + 4}
                  text-anchor="middle"
                >
                  {weight}
                </text>
              )}
            </g>
          );
        },
      )}
    </>
  );
}
