// The playground's nodes and links, in SVG.
import type { Lesson } from "eigensite";
import type { JSX } from "preact";
import { arrowsOf, type Disc } from "../../parts/pictures/arrows";
import { SvgButton } from "../../parts/pictures/svg-button";
import { fitted } from "../../parts/pictures/text";

const HEAD = 10;
const LABEL_WIDTH = 80;

/** How far a label's baseline lies below its centre. */
const BASELINE_DROP = 4;

interface PictureProps {
  lesson: Lesson;
  discs: Disc[];
}

export function Links({ lesson, discs }: PictureProps): JSX.Element {
  const links = lesson.links.map(([source, target]) => ({ source, target }));
  return (
    <>
      {arrowsOf(links, discs, HEAD).map(
        ({ source, target, line, head, middle }, index) => {
          const weight = lesson.links[index]?.[2] ?? 1;
          return (
            <g key={`${source} ${target}`} class="arrows link">
              <path d={line} />
              <path class="head" d={head} />
              {weight !== 1 && (
                <text
                  class="haloed"
                  x={middle.x}
                  y={middle.y + BASELINE_DROP}
                  text-anchor="middle"
                >
                  {Number(weight.toPrecision(4))}
                </text>
              )}
            </g>
          );
        },
      )}
    </>
  );
}

interface NodesProps extends PictureProps {
  chosen?: string;
  press: (name: string) => void;
}

export function Nodes({
  lesson,
  discs,
  chosen,
  press,
}: NodesProps): JSX.Element {
  return (
    <>
      {discs.map(({ x, y, radius }, node) => {
        const name = lesson.nodes[node] ?? "";
        const label = fitted(name, LABEL_WIDTH);
        return (
          <SvgButton
            key={name}
            class="node"
            label={label === name ? `Node ${name}` : `Node ${label}: ${name}`}
            aria-pressed={name === chosen}
            press={() => press(name)}
          >
            <circle cx={x} cy={y} r={radius} />
            <text
              class="plain"
              x={x}
              y={y + BASELINE_DROP}
              text-anchor="middle"
            >
              {label}
            </text>
          </SvgButton>
        );
      })}
    </>
  );
}
