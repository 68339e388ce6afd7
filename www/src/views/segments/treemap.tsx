// The segments as boxes, each as large as its share of the rank.
import { hierarchy, treemap } from "d3-hierarchy";
import type { Segment } from "eigensite";
import type { JSX } from "preact";
import { COLOURED, colourOf, keysOf } from "../../colours";
import { counted, percent, segmentName } from "../../format";
import { sum } from "../../math";
import { Legend } from "../../parts/pictures/legend";
import { SavePicture } from "../../parts/pictures/save-picture";
import { fitted, textWidth } from "../../parts/pictures/text";
import { useSize } from "../../parts/size";
import { useSession } from "../../session/session";
import { HEIGHT, pagesOf } from "./shared";

/** Segments with a smaller share of the rank are drawn as one. */
const LEAST_SHARE = 0.004;
const MOST_BOXES = 40;

const PADDING = 6;
const LINE_HEIGHT = 16;

/** A name that is shortened to fewer letters says nothing. */
const LEAST_LETTERS = 9;

interface Box {
  name: string;
  nodes: number;
  rank: number;
  colour: number;
  /** False for the box of all the small ones. */
  isSegment: boolean;
}

interface TreemapProps {
  segments: Segment[];
}

export function Treemap({ segments }: TreemapProps): JSX.Element {
  const { topSegments } = useSession().ranked;
  const { ref, width } = useSize<HTMLElement>();
  const root = hierarchy<{ box?: Box; children?: { box: Box }[] }>({
    children: boxesOf(segments, topSegments).map((box) => ({ box })),
  }).sum(({ box }) => box?.rank ?? 0);
  const layOut = treemap<typeof root.data>()
    .size([width, HEIGHT])
    .paddingInner(2);
  return (
    <figure class="treemap" ref={ref}>
      <svg viewBox={`0 0 ${width} ${HEIGHT}`} aria-label="Rank by segment">
        {layOut(root)
          .leaves()
          .map(
            ({ data: { box }, x0, x1, y0, y1 }) =>
              box && (
                <g key={box.name} transform={`translate(${x0} ${y0})`}>
                  <Cell box={box} width={x1 - x0} height={y1 - y0} />
                </g>
              ),
          )}
      </svg>
      <figcaption>
        <Legend
          keys={keysOf(
            segments.map(({ name }) => name),
            topSegments,
          )}
        />
        <SavePicture name="Rank by segment" />
      </figcaption>
    </figure>
  );
}

function boxesOf(segments: Segment[], coloured: string[]): Box[] {
  const large = segments.filter(({ rank }) => rank >= LEAST_SHARE);
  const boxes = large.slice(0, MOST_BOXES).map((segment) => ({
    ...segment,
    colour: colourOf(segment.name, coloured),
    isSegment: true,
  }));
  const rest = segments.slice(boxes.length);
  if (rest.length === 0) {
    return boxes;
  }
  const others = {
    name: counted(rest.length, "smaller segment"),
    nodes: sum(rest.map(({ nodes }) => nodes)),
    rank: sum(rest.map(({ rank }) => rank)),
    colour: COLOURED,
    isSegment: false,
  };
  return [...boxes, others];
}

interface CellProps {
  box: Box;
  width: number;
  height: number;
}

function Cell({ box, width, height }: CellProps): JSX.Element {
  const { href } = useSession();
  const name = segmentName(box.name);
  const amounts = [percent(box.rank), counted(box.nodes, "page")];
  const lines = [name, ...amounts];

  // A name may be shortened, but not a number.
  const room = width - 2 * PADDING;
  const short = fitted(name, room);
  const isLegible = short === name || short.length >= LEAST_LETTERS;
  const fitting = [...(isLegible ? [short] : []), ...amounts].filter(
    (it) => textWidth(it) <= room,
  );
  const rows = (height - PADDING) / LINE_HEIGHT;
  const shown = fitting.filter((_, index) => index + 1 <= rows);
  const label = lines.join(", ");
  const drawn = (
    <>
      <title>{label}</title>
      <rect
        class={`colour-${box.colour}`}
        width={width}
        height={height}
        rx={3}
      />
      {shown.map((line, index) => (
        <text
          key={String(index)}
          class="plain"
          x={PADDING}
          y={(index + 1) * LINE_HEIGHT}
        >
          {line}
        </text>
      ))}
    </>
  );
  if (!box.isSegment) {
    return drawn;
  }
  return <a href={href(pagesOf(box.name))}>{drawn}</a>;
}
