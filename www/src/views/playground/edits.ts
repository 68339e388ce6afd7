// Changes to a typed graph that are made by drawing. Each gives the new text.
import type { Lesson } from "eigensite";

const PLAIN_NAME = /^[\p{L}\p{N}_]+$/u;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

type Graph = Pick<Lesson, "nodes" | "links">;

function spelt(name: string | undefined = ""): string {
  return PLAIN_NAME.test(name) ? name : `"${name}"`;
}

function withLine(text: string, line: string): string {
  return `${text.trimEnd()}\n${line}`.trimStart();
}

/** A link on each line, and then the nodes that have none. */
function textOf({ nodes, links }: Graph, removed?: number): string {
  const lines = links.map(([source, target, weight]) => {
    const link = `${spelt(nodes[source])} -> ${spelt(nodes[target])}`;
    return weight === 1 ? link : `${link} (${weight})`;
  });
  for (const [node, name] of nodes.entries()) {
    const isLinked = links.some(
      ([source, target]) => node === source || node === target,
    );
    if (!isLinked && node !== removed) {
      lines.push(spelt(name));
    }
  }
  return lines.join("\n");
}

/** The first letter that is free, or in a graph of numbers the first number. */
export function freeName({ nodes }: Graph): string {
  const isNumbered =
    nodes.length > 0 && nodes.every((name) => /^\d+$/.test(name));
  const numbers = Array.from({ length: nodes.length + 1 }, (_, index) =>
    String(index + 1),
  );
  const names = isNumbered ? numbers : [...LETTERS, ...numbers];
  return names.find((name) => !nodes.includes(name)) ?? "";
}

export function withNode(text: string, name: string): string {
  return withLine(text, spelt(name));
}

export function withoutNode({ nodes, links }: Graph, node: number): string {
  const kept = links.filter(
    ([source, target]) => source !== node && target !== node,
  );
  return textOf({ nodes, links: kept }, node);
}

/** Adds the link if the graph lacks it, and takes it out if not. */
export function withLinkToggled(
  text: string,
  graph: Graph,
  from: number,
  to: number,
): string {
  const { nodes, links } = graph;
  const others = links.filter(
    ([source, target]) => source !== from || target !== to,
  );
  if (others.length < links.length) {
    return textOf({ nodes, links: others });
  }

  // The line that only named one of the two is no longer needed.
  const ends = [spelt(nodes[from]), spelt(nodes[to])];
  const needed = text.split("\n").filter((line) => !ends.includes(line.trim()));
  return withLine(needed.join("\n"), ends.join(" -> "));
}
