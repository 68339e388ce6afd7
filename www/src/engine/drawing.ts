// A laid-out map, as the worker hands it to the page. Lengths are in pixels.
import type { Key } from "../colours";

/** The size of the map. */
export interface Frame {
  width: number;
  height: number;
}

/** A label, placed by its centre. */
export interface Label {
  text: string;
  x: number;
  y: number;
}

/** A node. */
export interface Dot {
  name: string;
  title: string;
  x: number;
  y: number;
  radius: number;
  /** An index into the style sheet's colours. */
  colour: number;
  /** It has none if there was no room. */
  label?: Label;
}

/** A link, by the indices of its dots. */
export interface Link {
  source: number;
  target: number;
}

export interface Drawing {
  frame: Frame;
  dots: Dot[];
  links: Link[];
  /** What each colour stands for. */
  legend: Key[];
  /** How many links are hidden as sitewide. */
  sitewide: number;
  /** How many links are hidden as not among the strongest. */
  weaker: number;
}
