// Changes to a typed graph that are made by drawing. Each gives the new text, in
// which the lines that it does not concern stay as they were typed.
import type { Lesson, SketchLine } from "eigensite";

const PLAIN_NAME = /^[\p{L}\p{N}_]+$/u;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

type Link = SketchLine["links"][number];

/** A text, and how it was read. */
export interface Typed {
  text: string;
  lesson: Lesson;
}

function spelt(name: string): string {
  return PLAIN_NAME.test(name) ? name : `"${name}"`;
}

function endsOf(link: Link): string[] {
  return [link[0], link[1]];
}

function speltLink([source, target, weight]: Link): string {
  const link = `${spelt(source)} -> ${spelt(target)}`;
  return weight === 1 ? link : `${link} (${weight})`;
}

/** The first letter that is free, or in a graph of numbers the first number. */
export function freeName({ nodes }: Lesson): string {
  const isNumbered =
    nodes.length > 0 && nodes.every((name) => /^\d+$/.test(name));
  const numbers = Array.from({ length: nodes.length + 1 }, (_, index) =>
    String(index + 1),
  );
  const names = isNumbered ? numbers : [...LETTERS, ...numbers];
  return names.find((name) => !nodes.includes(name)) ?? "";
}

export function withNode(text: string, name: string): string {
  return `${text.trimEnd()}\n${spelt(name)}`.trimStart();
}

export function withoutNode(typed: Typed, name: string): string {
  const isGone = ([source, target]: Link): boolean =>
    source === name || target === name;
  return without(typed, isGone, name);
}

/** Adds the link if the graph lacks it, and takes it out if not. */
export function withLinkToggled(
  typed: Typed,
  from: string,
  to: string,
): string {
  const isIt = ([source, target]: Link): boolean =>
    source === from && target === to;
  if (typed.lesson.lines.some(({ links }) => links.some(isIt))) {
    return without(typed, isIt);
  }

  // The line that only named one of the two is no longer needed.
  const ends = [spelt(from), spelt(to)];
  const needed = typed.text
    .trimEnd()
    .split("\n")
    .filter((line) => !ends.includes(line.trim()));
  return [...needed, speltLink([from, to, 1])].join("\n");
}

/** Takes out some links, and perhaps a node. Every other node stays, linked or not. */
function without(
  { text, lesson }: Typed,
  isGone: (link: Link) => boolean,
  node?: string,
): string {
  const lines: string[] = [];
  const named = new Set([node]);
  for (const [index, typed] of text.trimEnd().split("\n").entries()) {
    const { nodes = [], links = [] } = lesson.lines[index] ?? {};
    const isUntouched =
      !links.some(isGone) && !nodes.some((name) => name === node);
    const kept = links.filter((link) => !isGone(link));
    lines.push(...(isUntouched ? [typed] : kept.map(speltLink)));
    for (const name of isUntouched ? nodes : kept.flatMap(endsOf)) {
      named.add(name);
    }
  }
  const lone = lesson.nodes.filter((name) => !named.has(name));
  return [...lines, ...lone.map(spelt)].join("\n");
}
