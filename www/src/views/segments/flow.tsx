// The rank that links pass between segments, as ribbons from left to right.
import type { Segment } from "eigensite";
import type { JSX } from "preact";
import { COLOURED, colourOf } from "../../colours";
import { percent, segmentName } from "../../format";
import { sum } from "../../math";
import { SavePicture } from "../../parts/pictures/save-picture";
import { fitted } from "../../parts/pictures/text";
import { useSize } from "../../parts/size";
import { useSession } from "../../session/session";
import { HEIGHT } from "./shared";

const BAR_WIDTH = 8;
const LABEL_GAP = 5;

/** Bars are this far apart, so that even the thinnest has room for its name. */
const BAR_GAP = 15;

/** The share of the width that each side's labels take. */
const LABEL_SHARE = 0.27;

/** All that passes from one group of segments to another. */
interface Ribbon {
  from: number;
  to: number;
  rank: number;
}

/** Where a group's bar stands on one side, and where its ribbons meet it. */
interface Bar {
  top: number;
  height: number;
  /** The top of each ribbon there. */
  tops: Map<Ribbon, number>;
}

interface FlowProps {
  segments: Segment[];
}

export function Flow(props: FlowProps): JSX.Element {
  const { topSegments } = useSession().ranked;
  // In the order of their colours. A pattern may have matched no page.
  const segments = props.segments
    .filter(({ nodes }) => nodes > 0)
    .sort(
      (a, b) => colourOf(a.name, topSegments) - colourOf(b.name, topSegments),
    );
  const { ref, width } = useSize<HTMLElement>();
  const names = groupNames(segments);
  const ribbons = ribbonsOf(segments, names.length);
  const total = sum(ribbons.map(({ rank }) => rank)) || 1;
  const scale = (HEIGHT - names.length * BAR_GAP) / total;
  const sources = barsOf(
    names.map((_, at) => ribbons.filter((it) => it.from === at)),
    scale,
  );
  const targets = barsOf(
    names.map((_, at) => ribbons.filter((it) => it.to === at)),
    scale,
  );
  const left = width * LABEL_SHARE;
  const right = width - left;

  function path(ribbon: Ribbon): string {
    const start = sources[ribbon.from]?.tops.get(ribbon) ?? 0;
    const end = targets[ribbon.to]?.tops.get(ribbon) ?? 0;
    const thickness = ribbon.rank * scale;
    const middle = width / 2;
    return (
      `M${left} ${start}C${middle} ${start} ${middle} ${end} ${right} ${end}v${thickness}` +
      `C${middle} ${end + thickness} ${middle} ${start + thickness} ${left} ${start + thickness}Z`
    );
  }

  return (
    <figure class="flow" ref={ref}>
      <svg
        viewBox={`0 0 ${width} ${HEIGHT}`}
        role="img"
        aria-label="The flow between segments. The table below gives the largest flows."
      >
        {ribbons.map((ribbon) => (
          <path
            key={`${ribbon.from} ${ribbon.to}`}
            class={`colour-${ribbon.from}`}
            d={path(ribbon)}
          >
            <title>
              {`${names[ribbon.from]} → ${names[ribbon.to]}: ${percent(ribbon.rank)} of all rank`}
            </title>
          </path>
        ))}
        <Side
          bars={sources}
          names={names}
          x={left - BAR_WIDTH}
          room={left}
          isLeft
        />
        <Side bars={targets} names={names} x={right} room={left} />
      </svg>
      <figcaption>
        <SavePicture name="Flow between segments" />
      </figcaption>
    </figure>
  );
}

/** The segments that have a colour, and then all the others as one. */
function groupNames(segments: Segment[]): string[] {
  const names = segments.map(({ name }) => segmentName(name));
  if (names.length <= COLOURED + 1) {
    return names;
  }
  return [...names.slice(0, COLOURED), "All others"];
}

/** The flows among `groups` groups, the last of which takes all the rest. */
function ribbonsOf(segments: Segment[], groups: number): Ribbon[] {
  const groupOf = new Map(
    segments.map(({ name }, index) => [name, Math.min(index, groups - 1)]),
  );
  const ribbons = Array.from({ length: groups * groups }, (_, index) => ({
    from: Math.floor(index / groups),
    to: index % groups,
    rank: 0,
  }));
  for (const { name, flows } of segments) {
    for (const [target, rank] of flows) {
      const ribbon =
        ribbons[(groupOf.get(name) ?? 0) * groups + (groupOf.get(target) ?? 0)];
      if (ribbon) {
        ribbon.rank += rank;
      }
    }
  }
  return ribbons.filter(({ rank }) => rank > 0);
}

/** Stacks each group's ribbons into a bar, and the bars one under the other. */
function barsOf(groups: Ribbon[][], scale: number): Bar[] {
  let y = BAR_GAP / 2;
  return groups.map((ribbons) => {
    const top = y;
    const tops = new Map<Ribbon, number>();
    for (const ribbon of ribbons) {
      tops.set(ribbon, y);
      y += ribbon.rank * scale;
    }
    const height = y - top;
    y += BAR_GAP;
    return { top, height, tops };
  });
}

interface SideProps {
  bars: Bar[];
  names: string[];
  /** The bars' left edge. */
  x: number;
  /** The width of a bar and its label. */
  room: number;
  isLeft?: boolean;
}

function Side({ bars, names, x, room, isLeft }: SideProps): JSX.Element {
  return (
    <g text-anchor={isLeft ? "end" : "start"}>
      {bars.map(({ top, height }, index) => (
        <g key={String(index)} transform={`translate(${x} ${top})`}>
          <rect class={`colour-${index}`} width={BAR_WIDTH} height={height} />
          <text
            class="plain"
            x={isLeft ? -LABEL_GAP : BAR_WIDTH + LABEL_GAP}
            y={height / 2 + 4}
          >
            {fitted(names[index] ?? "", room - BAR_WIDTH - LABEL_GAP)}
          </text>
        </g>
      ))}
    </g>
  );
}
