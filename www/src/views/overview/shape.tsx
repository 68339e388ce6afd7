// The cards on the graph as a whole: its degrees and its bow-tie.
import type { Statistics } from "eigensite";
import type { JSX } from "preact";
import { capitalised, count, counted } from "../../format";
import { Bars } from "../../parts/bars";
import { Card } from "../../parts/layout";
import { Plot, type Series } from "../../parts/pictures/plot";
import { useSession } from "../../session/session";

/** So few have no distribution to speak of. */
const FEW_NODES = 20;

export function hasDistributions({ nodes }: Statistics): boolean {
  return nodes > FEW_NODES;
}

interface StatisticsProps {
  statistics: Statistics;
}

export function Shape({ statistics }: StatisticsProps): JSX.Element {
  return (
    <>
      {hasDistributions(statistics) && <Degrees statistics={statistics} />}
      <BowTie statistics={statistics} />
    </>
  );
}

/** The distributions of in-degree and out-degree. */
function Degrees({ statistics }: StatisticsProps): JSX.Element {
  const { noun } = useSession().ranked;
  const { degrees } = statistics;

  function distribution(label: string, side: "inward" | "outward"): Series {
    const points = degrees.map((bin) => ({
      x: bin.from,
      y: bin[side],
      title: `${counted(bin[side], noun)} with ${bin.from} to ${bin.to} links`,
    }));
    return { label, points, line: true, dots: true };
  }

  return (
    <Card title={`Links per ${noun}`} hint={offTheChart(statistics)}>
      <Plot
        label="Links in and out"
        x={{ label: "Links (ranges that double)", log: true }}
        y={{ label: `${capitalised(noun)}s`, log: true }}
        series={[
          distribution("Links in", "inward"),
          distribution("Links out", "outward"),
        ]}
      />
    </Card>
  );
}

/** Tells of the nodes of degree zero, for which a log axis has no place. */
function offTheChart({ degrees }: Statistics): string {
  const noLinksIn = degrees[0]?.inward ?? 0;
  const noLinksOut = degrees[0]?.outward ?? 0;
  if (noLinksIn + noLinksOut === 0) {
    return "All have links both in and out.";
  }
  const inward = `${count(noLinksIn)} with no links in`;
  const outward = `${count(noLinksOut)} with no links out`;
  return `Off the chart: ${inward}, and ${outward}.`;
}

/** How the nodes stand to the largest strongly connected component. */
function BowTie({ statistics }: StatisticsProps): JSX.Element {
  const { noun } = useSession().ranked;
  const { bow_tie: tie, components } = statistics;
  const parts = [
    { label: "Core: all reach each other", size: tie.core },
    { label: "Lead to the core", size: tie.upstream },
    { label: "Reached from the core", size: tie.downstream },
    {
      label: "Joined to those, but not to the core",
      size: tie.tubes + tie.tendrils,
    },
    { label: "Disconnected", size: tie.disconnected },
  ];
  const items = parts
    .filter(({ size }) => size > 0)
    .map(({ label, size }) => ({
      key: label,
      label,
      value: size,
      text: counted(size, noun),
    }));
  return (
    <Card
      title="How it hangs together"
      hint={`Which ${noun}s can reach which by links: the bow-tie, from ${counted(components, "strongly connected component")}.`}
    >
      <Bars kind="shares" items={items} />
    </Card>
  );
}
