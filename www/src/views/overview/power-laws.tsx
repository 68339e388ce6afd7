// The log-log plots of how links and PageRank are spread over the nodes.
import type { Distribution, PlacedNode } from "eigensite";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { capitalised, count, counted, shortName } from "../../format";
import { Card } from "../../parts/layout";
import { Await } from "../../parts/notice";
import { Plot, type PlotPoint, type Series } from "../../parts/pictures/plot";
import { isSite, useAnswer, useSession } from "../../session/session";

/** A site's owner seldom wants them, so there they wait to be opened. */
export function PowerLaws(): JSX.Element {
  const [isOpen, setOpen] = useState(!isSite(useSession().info));
  return (
    <details
      class="card power-laws"
      open={isOpen}
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary>
        <span class="title">Power laws: how links and rank are spread</span>
      </summary>
      {isOpen && <Plots />}
    </details>
  );
}

function Plots(): JSX.Element {
  const distributions = useAnswer("distributions");
  return (
    <>
      <p class="hint">
        Under a power law with the exponent α, a value x is as frequent as 1/x
        <sup>α</sup>, and the points lie on a straight line whose slope is 1 −
        α. For the web’s in-degree, α is near 2.1. A line can be fitted to
        anything, so judge it by the points and by the Kolmogorov–Smirnov
        distance, which is 0 for a perfect fit.
      </p>
      <Await of={distributions}>
        {({ in_degree, out_degree, pagerank, by_inlinks }) => (
          <div class="columns">
            <Tail name="In-degree" unit="Links in" of={in_degree} />
            <Tail name="Out-degree" unit="Links out" of={out_degree} />
            <Tail name="PageRank" unit="PageRank" of={pagerank} />
            <RankByInlinks nodes={by_inlinks} />
          </div>
        )}
      </Await>
    </>
  );
}

interface TailProps {
  name: string;
  /** What the values are. */
  unit: string;
  of: Distribution;
}

function Tail({ name, unit, of }: TailProps): JSX.Element {
  const { noun } = useSession().ranked;
  const nodes = `${capitalised(noun)}s`;
  const points = of.observed.map(([x, y]) => ({
    x,
    y,
    title: `${counted(y, noun)} with ${valueText(x)} or more`,
  }));
  const series: Series[] = [{ label: nodes, points, dots: true }];
  if (of.expected.length > 0) {
    const line = of.expected.map(([x, y]) => ({ x, y }));
    series.push({ label: "Power law", points: line, line: true });
  }
  return (
    <Card title={`${name} distribution`} hint={describeLaw(of, noun)}>
      <Plot
        label={`${name} distribution`}
        x={{ label: unit, log: true }}
        y={{ label: `${nodes} with this or more`, log: true }}
        series={series}
      />
    </Card>
  );
}

function valueText(value: number): string {
  return Number.isInteger(value) ? count(value) : value.toExponential(2);
}

function describeLaw({ law }: Distribution, noun: string): string {
  const { exponent, cutoff, ks_distance: distance, tail } = law;
  if (exponent === null || cutoff === null || distance === null) {
    return `No exponent: the best tail has under 50 ${noun}s, or the values hardly differ.`;
  }
  const nodes = `${counted(tail, noun)} with ${valueText(cutoff)} or more`;
  return `Exponent ${exponent.toFixed(2)} for the ${nodes}, at a distance of ${distance.toFixed(3)}.`;
}

interface RankByInlinksProps {
  nodes: PlacedNode[];
}

function RankByInlinks({ nodes }: RankByInlinksProps): JSX.Element {
  const { ranked, update } = useSession();

  function pointOf({ name, place, inlinks, rank }: PlacedNode): PlotPoint {
    const title = `${shortName(name, ranked.mainFolder)}: ${counted(inlinks, "link")} in`;
    return { x: place, y: rank, title, pick: () => update({ page: name }) };
  }

  let hint = "It would only fall if every link were worth the same.";
  if (nodes.length < ranked.nodes) {
    hint += " Each stretch shows its highest and lowest.";
  }
  return (
    <Card title="PageRank in the order of links in" hint={hint}>
      <Plot
        label="PageRank in the order of links in"
        x={{ label: "Place by links in", log: true }}
        y={{ label: "PageRank", log: true }}
        series={[{ label: "PageRank", points: nodes.map(pointOf), dots: true }]}
      />
    </Card>
  );
}
