// Arithmetic that JavaScript lacks.

/** The nearest number to `value` from `low` to `high`. */
export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

export function sum(values: number[]): number {
  let total = 0;
  for (const value of values) {
    total += value;
  }
  return total;
}

export interface Extent {
  low: number;
  high: number;
}

/** The least and the greatest of any number of values. */
export function extent(values: number[]): Extent {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return { low, high };
}

export interface Point {
  x: number;
  y: number;
}

/** How far a point lies from the nearest point between `from` and `to`. */
export function distanceToLine(point: Point, from: Point, to: Point): number {
  const width = to.x - from.x;
  const height = to.y - from.y;
  const x = point.x - from.x;
  const y = point.y - from.y;
  const squaredLength = width * width + height * height || 1;
  const along = clamp((x * width + y * height) / squaredLength, 0, 1);
  return Math.hypot(x - along * width, y - along * height);
}
