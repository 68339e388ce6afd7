// What a ranking computes, and who published it.
import type { Algorithm } from "eigensite";
import type { JSX } from "preact";

interface FormulaProps {
  algorithm: Algorithm;
}

export function Formula({ algorithm }: FormulaProps): JSX.Element {
  const { label, formula, source, scale, weighted } = algorithm;
  return (
    <div class="formula">
      <code>{formula}</code>
      <small>
        {label} ({source}).{scale === "sum" && " Scaled to sum to 1."}
        {!weighted && " Link weights do not count."}
      </small>
    </div>
  );
}

/** The letters of the formulas. */
export function Notation(): JSX.Element {
  return (
    <p class="hint">
      x(v) is the score of node v, one of n. Σ adds over the nodes u that link
      to v. d is the damping, and t(v) the chance that a random jump lands on v.
      A dead end, which has no link out, passes its rank on as a jump does. A
      link weighs w(u,v), and W(u) is the weight of all links out of u. I and O
      count a node’s links in and out. A is the table of links, with a row for
      each source. A block is a section of the graph, such as a folder or a
      host.
    </p>
  );
}
