// How far two orders agree, as figures, a scatter plot and the biggest movers.
import type { Comparison, Move, Mover } from "eigensite";
import type { JSX } from "preact";
import {
  capitalised,
  coefficient,
  count,
  percent,
  places,
  shortName,
} from "../../format";
import { Card, type Cells, Figures, Table } from "../../parts/layout";
import { PageLink } from "../../parts/links";
import { Plot, type PlotPoint } from "../../parts/pictures/plot";
import { useSession } from "../../session/session";

const MAX_MOVERS = 12;
const PLOT_HEIGHT = 400;

interface AgreementProps {
  comparison: Comparison;
  /** What the old order is called. */
  before: string;
  /** What the new order is called. */
  after: string;
}

export function Agreement(props: AgreementProps): JSX.Element {
  const { kendall, spearman, top, jaccard, demoted } = props.comparison;
  const figures = [
    { label: "Kendall τ-b", value: coefficient(kendall) },
    { label: "Spearman ρ", value: coefficient(spearman) },
    { label: `top ${top} overlap (Jaccard)`, value: coefficient(jaccard) },
    {
      label: "of movement is downward",
      value: props.comparison.moves.length > 0 ? percent(demoted) : "–",
    },
  ];
  return (
    <>
      <Figures items={figures} />
      <div class="columns">
        <Places {...props} />
        <Movers {...props} />
        {props.comparison.moves.length > 0 && <Demotion {...props} />}
      </div>
    </>
  );
}

/** Plots each page's place in one order against its place in the other. */
function Places({ comparison, before, after }: AgreementProps): JSX.Element {
  const { ranked, update } = useSession();

  function pointOf({
    node,
    old_position: x,
    new_position: y,
  }: Mover): PlotPoint {
    const title = `${shortName(node, ranked.mainFolder)}: ${count(x)} → ${count(y)}`;
    return { x, y, title, pick: () => update({ page: node }) };
  }

  const points = comparison.points.map(pointOf);
  let hint = `The best are top right. Those above the line do better under “${after}”.`;
  if (points.length < comparison.nodes) {
    hint += " The lower places are sampled.";
  }
  return (
    <Card title="Places compared" hint={hint}>
      <Plot
        label={`Places by ${before} against places by ${after}`}
        height={PLOT_HEIGHT}
        diagonal
        x={{ label: `Place: ${before}`, log: true, reversed: true }}
        y={{ label: `Place: ${after}`, log: true, reversed: true }}
        series={[{ label: "Places", points, dots: true }]}
      />
    </Card>
  );
}

/** Plots the share of movement that is downward, over ever more of the old order. */
function Demotion({ comparison, before }: AgreementProps): JSX.Element {
  const points = comparison.demoted_curve.map(({ top, demoted }) => ({
    x: top,
    y: 100 * demoted,
    title: `Top ${count(top)}: ${percent(demoted)}`,
  }));
  return (
    <Card
      title="Percentage demoted"
      hint={`How much of the movement is downward, among the top N under “${before}”.`}
    >
      <Plot
        label="Percentage demoted by the size of the top"
        x={{ label: "N", log: true }}
        y={{ label: "% of movement downward" }}
        series={[{ label: "Demoted", points, line: true, dots: true }]}
      />
    </Card>
  );
}

function Movers({ comparison, before, after }: AgreementProps): JSX.Element {
  const { noun } = useSession().ranked;
  const rows = comparison.moves.slice(0, MAX_MOVERS).map(moveCells);
  return (
    <Card
      title="Biggest movers"
      hint="A move counts for more near the top. Leaving or joining a tie is no move."
    >
      {rows.length > 0 ? (
        <Table
          label="The biggest movers"
          headers={[capitalised(noun), before, after, "Move"]}
          rows={rows}
        />
      ) : (
        <p>The order is the same, but for ties.</p>
      )}
    </Card>
  );
}

function moveCells({ node, old_tie, new_tie, rise }: Move): Cells {
  return [
    <PageLink key="page" name={node} />,
    places(old_tie),
    places(new_tie),
    <span key="move" class={rise > 0 ? "good" : "bad"}>
      {rise > 0 ? "▲" : "▼"} {count(Math.abs(rise))}
    </span>,
  ];
}
