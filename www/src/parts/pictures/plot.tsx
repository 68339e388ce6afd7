// Line and scatter plots, in SVG.
import type { JSX } from "preact";
import { useSize } from "../size";
import { type Axis, type FittedAxis, fitAxis, tickText } from "./axis";
import { Legend } from "./legend";
import { SavePicture } from "./save-picture";

const MARGIN = { top: 12, right: 18, bottom: 42, left: 58 };
const DEFAULT_HEIGHT = 260;
const DOT_RADIUS = 3;

export interface PlotPoint {
  x: number;
  y: number;
  /** Shown when its dot is pointed at. */
  title?: string;
  /** Called when its dot is clicked. */
  pick?: () => void;
}

/** Points of one colour, drawn as a line, as dots or as both. */
export interface Series {
  label: string;
  points: PlotPoint[];
  line?: boolean;
  dots?: boolean;
}

/** The area within the margins, and the axes that span it. */
interface Area {
  right: number;
  bottom: number;
  x: FittedAxis;
  y: FittedAxis;
}

interface PlotProps {
  /** What the plot shows, for those who cannot see it. */
  label: string;
  series: Series[];
  x: Axis;
  y: Axis;
  height?: number;
  /** Draws the line on which x equals y. */
  diagonal?: boolean;
}

/** A plot as wide as its parent, with a legend if it has several series. */
export function Plot({
  label,
  series,
  x,
  y,
  height = DEFAULT_HEIGHT,
  diagonal,
}: PlotProps): JSX.Element {
  const { ref, width } = useSize<HTMLElement>();

  const shown = series.map((one) => ({
    ...one,
    points: one.points.filter(
      (point) => hasPlace(x, point.x) && hasPlace(y, point.y),
    ),
  }));
  const points = shown.flatMap((one) => one.points);
  const xValues = points.map((point) => point.x);
  const yValues = points.map((point) => point.y);

  const right = width - MARGIN.right;
  const bottom = height - MARGIN.bottom;
  const area: Area = {
    right,
    bottom,
    x: fitAxis(x, xValues, { origin: MARGIN.left, end: right }),
    y: fitAxis(y, yValues, { origin: bottom, end: MARGIN.top }),
  };

  return (
    <figure class="plot" ref={ref}>
      {width > 0 && points.length > 0 && (
        <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={label}>
          <Axes area={area} />
          {diagonal && <Diagonal area={area} />}
          {shown.map((one, index) => (
            <SeriesMarks
              key={one.label}
              area={area}
              series={one}
              colour={index}
            />
          ))}
        </svg>
      )}
      <figcaption>
        <Legend
          keys={series.map((one, colour) => ({ label: one.label, colour }))}
        />
        {points.length > 0 && <SavePicture name={label} />}
      </figcaption>
    </figure>
  );
}

/** A log axis has no place for zero or less. */
function hasPlace(axis: Axis, value: number): boolean {
  return !axis.log || value > 0;
}

/** Points as a polyline takes them. */
function polylinePoints(points: PlotPoint[], area: Area): string {
  const pairs = points.map((point) => {
    const x = area.x.scale(point.x).toFixed(1);
    const y = area.y.scale(point.y).toFixed(1);
    return `${x},${y}`;
  });
  return pairs.join(" ");
}

interface AreaProps {
  area: Area;
}

/** The grid, with its numbers and the axes' labels. */
function Axes({ area }: AreaProps): JSX.Element {
  const { right, bottom, x, y } = area;
  const height = bottom + MARGIN.bottom;
  return (
    <>
      {x.ticks.map((tick) => (
        <g key={tick} transform={`translate(${x.scale(tick)})`}>
          <line class="grid" y1={MARGIN.top} y2={bottom} />
          <text y={bottom + 17} text-anchor="middle">
            {tickText(tick)}
          </text>
        </g>
      ))}
      {y.ticks.map((tick) => (
        <g key={tick} transform={`translate(0 ${y.scale(tick)})`}>
          <line class="grid" x1={MARGIN.left} x2={right} />
          <text x={MARGIN.left - 8} y={4} text-anchor="end">
            {tickText(tick)}
          </text>
        </g>
      ))}
      <text x={(MARGIN.left + right) / 2} y={height - 4} text-anchor="middle">
        {x.label}
      </text>
      <text
        transform={`translate(12 ${bottom / 2}) rotate(-90)`}
        text-anchor="middle"
      >
        {y.label}
      </text>
    </>
  );
}

function Diagonal({ area }: AreaProps): JSX.Element {
  const ends = area.x.scale.domain().map((value) => ({ x: value, y: value }));
  return <polyline class="diagonal" points={polylinePoints(ends, area)} />;
}

interface SeriesMarksProps extends AreaProps {
  series: Series;
  /** An index into the style sheet's colours. */
  colour: number;
}

function SeriesMarks({ area, series, colour }: SeriesMarksProps): JSX.Element {
  const { points, line, dots } = series;
  return (
    <g class={`series colour-${colour}`}>
      {line && <polyline points={polylinePoints(points, area)} />}
      {dots &&
        points.map((point) => (
          // biome-ignore lint/a11y/noStaticElementInteractions: the table beside the plot does the same by keyboard
          <circle
            key={`${point.x} ${point.y} ${point.title}`}
            cx={area.x.scale(point.x)}
            cy={area.y.scale(point.y)}
            r={DOT_RADIUS}
            class={point.pick ? "pick" : undefined}
            onClick={point.pick}
          >
            {point.title && <title>{point.title}</title>}
          </circle>
        ))}
    </g>
  );
}
