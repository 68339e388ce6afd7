import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from "d3-scale";
import type { JSX } from "preact";
import { useSize } from "./layout";

export interface Point {
  x: number;
  y: number;
  title?: string;
  pick?: () => void;
}

export interface Series {
  label: string;
  points: Point[];
  line?: boolean;
  dots?: boolean;
}

interface Axis {
  label: string;
  log?: boolean;
  reversed?: boolean;
}

interface Props {
  /** What the plot shows, for those who cannot see it. */
  label: string;
  series: Series[];
  x: Axis;
  y: Axis;
  height?: number;
  /** Draws the line on which x equals y. */
  diagonal?: boolean;
}

const MARGIN = { top: 12, right: 18, bottom: 42, left: 58 };

type Scale = ScaleContinuousNumeric<number, number>;

function scaleFor(
  axis: Axis,
  values: number[],
  range: [number, number],
): [Scale, number[]] {
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
  if (axis.reversed) range.reverse();
  const room = Math.max(2, Math.floor(Math.abs(range[1] - range[0]) / 60));
  if (!axis.log) {
    const scale = scaleLinear([Math.min(0, low), high], range).nice(room);
    return [scale, scale.ticks(room)];
  }
  const scale = scaleLog([low, Math.max(high, low * 10)], range);
  const powers = scale
    .ticks(40)
    .filter(
      (tick) =>
        Math.abs(Math.log10(tick) - Math.round(Math.log10(tick))) < 1e-9,
    );
  return [
    scale,
    powers.filter(
      (_, index) => index % Math.ceil(powers.length / (room + 2)) === 0,
    ),
  ];
}

const tickText = (value: number): string =>
  value !== 0 && value < 0.001
    ? value.toExponential(0)
    : value.toLocaleString("en", {
        notation: "compact",
        maximumSignificantDigits: 3,
      });

export function Plot({
  label,
  series,
  x,
  y,
  height = 260,
  diagonal,
}: Props): JSX.Element {
  const [frame, width] = useSize<HTMLElement>();
  const shown = series.map((one) => ({
    ...one,
    points: one.points.filter(
      (point) => (!x.log || point.x > 0) && (!y.log || point.y > 0),
    ),
  }));
  const all = shown.flatMap((one) => one.points);
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const [toX, xTicks] = scaleFor(
    x,
    all.map((point) => point.x),
    [MARGIN.left, right],
  );
  const [toY, yTicks] = scaleFor(
    y,
    all.map((point) => point.y),
    [bottom, MARGIN.top],
  );
  const path = (points: Point[]): string =>
    points
      .map((point) => `${toX(point.x).toFixed(1)},${toY(point.y).toFixed(1)}`)
      .join(" ");
  return (
    <figure class="plot" ref={frame}>
      {width > 0 && all.length > 0 && (
        <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={label}>
          {xTicks.map((tick) => (
            <g key={tick} transform={`translate(${toX(tick)})`}>
              <line class="grid" y1={MARGIN.top} y2={bottom} />
              <text y={bottom + 17} text-anchor="middle">
                {tickText(tick)}
              </text>
            </g>
          ))}
          {yTicks.map((tick) => (
            <g key={tick} transform={`translate(0 ${toY(tick)})`}>
              <line class="grid" x1={MARGIN.left} x2={right} />
              <text x={MARGIN.left - 8} y={4} text-anchor="end">
                {tickText(tick)}
              </text>
            </g>
          ))}
          <text
            x={(MARGIN.left + right) / 2}
            y={height - 4}
            text-anchor="middle"
          >
            {x.label}
          </text>
          <text
            transform={`translate(12 ${bottom / 2}) rotate(-90)`}
            text-anchor="middle"
          >
            {y.label}
          </text>
          {diagonal && (
            <polyline
              class="diagonal"
              points={path(
                toX.domain().map((value) => ({ x: value, y: value })),
              )}
            />
          )}
          {shown.map((one, index) => (
            <g key={one.label} class={`series colour-${index}`}>
              {one.line && <polyline points={path(one.points)} />}
              {one.dots &&
                one.points.map((point) => (
                  // biome-ignore lint/a11y/noStaticElementInteractions: the table beside the plot does the same by keyboard
                  <circle
                    key={`${point.x} ${point.y}`}
                    cx={toX(point.x)}
                    cy={toY(point.y)}
                    r={3}
                    class={point.pick && "pick"}
                    onClick={point.pick}
                  >
                    {point.title && <title>{point.title}</title>}
                  </circle>
                ))}
            </g>
          ))}
        </svg>
      )}
      {series.length > 1 && <Legend labels={series.map((one) => one.label)} />}
    </figure>
  );
}

export function Legend({ labels }: { labels: string[] }): JSX.Element {
  return (
    <ul class="legend">
      {labels.map((label, index) => (
        <li key={label} class={`colour-${index}`}>
          {label}
        </li>
      ))}
    </ul>
  );
}
