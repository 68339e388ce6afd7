// Fits a plot's axis to its values, and chooses its ticks.
import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from "d3-scale";
import { extent } from "../../math";

const PIXELS_PER_TICK = 60;

/** Asking d3 for this many ticks gets every power of ten among them. */
const MANY_TICKS = 40;

/** How an axis is to be drawn. */
export interface Axis {
  label: string;
  log?: boolean;
  /** Puts the highest values at the origin. */
  reversed?: boolean;
}

/** Where an axis lies, in pixels. */
interface Span {
  origin: number;
  end: number;
}

/** An axis that has been fitted to its values. */
export interface FittedAxis {
  label: string;
  /** Turns a value into pixels. */
  scale: ScaleContinuousNumeric<number, number>;
  ticks: number[];
}

export function fitAxis(
  axis: Axis,
  values: number[],
  { origin, end }: Span,
): FittedAxis {
  const { label } = axis;
  const { low, high } = extent(values);
  const range = axis.reversed ? [end, origin] : [origin, end];
  const length = Math.abs(end - origin);
  const tickCount = Math.max(2, Math.floor(length / PIXELS_PER_TICK));

  if (!axis.log) {
    const scale = scaleLinear([Math.min(0, low), high], range).nice(tickCount);
    return { label, scale, ticks: scale.ticks(tickCount) };
  }

  // It spans a factor of ten at least, so that it has a tick.
  const scale = scaleLog([low, Math.max(high, low * 10)], range);
  const powers = scale.ticks(MANY_TICKS).filter(isPowerOfTen);
  const stride = Math.ceil(powers.length / (tickCount + 2));
  const ticks = powers.filter((_, index) => index % stride === 0);
  return { label, scale, ticks };
}

function isPowerOfTen(value: number): boolean {
  const exponent = Math.log10(value);
  return Math.abs(exponent - Math.round(exponent)) < 1e-9;
}

/** A tick's value in few letters: "1e-6", "0.01", "10K". */
export function tickText(value: number): string {
  if (value !== 0 && value < 0.001) {
    return value.toExponential(0);
  }
  return value.toLocaleString("en", {
    notation: "compact",
    maximumSignificantDigits: 3,
  });
}
