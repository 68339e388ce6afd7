// Gives each group of pages one colour, in every picture.
import { segmentName } from "./format";

/** So many groups have a colour of their own. The rest share the next. */
export const COLOURED = 7;

/** A group's place among the style sheet's colours. */
export function colourOf(group: string, coloured: string[]): number {
  const place = coloured.indexOf(group);
  return place < 0 ? COLOURED : Math.min(place, COLOURED);
}

/** One key of a legend. */
export interface Key {
  label: string;
  colour: number;
}

/** The keys for the groups that are on show, in the order of their colours. */
export function keysOf(shown: string[], coloured: string[]): Key[] {
  const colours = new Set(shown.map((group) => colourOf(group, coloured)));
  const keys = coloured
    .slice(0, COLOURED)
    .map((group, colour) => ({ label: segmentName(group), colour }));
  keys.push({ label: "Others", colour: COLOURED });
  return keys.filter(({ colour }) => colours.has(colour));
}
