import type { JSX } from "preact";
import type { Comparison } from "../../../../web/pkg/eigensite";
import { capitalised, count, figure, percent, shortName } from "../../format";
import { Card, Figures, Table } from "../../parts/layout";
import { PageLink } from "../../parts/links";
import { Plot } from "../../parts/plot";
import { useSession } from "../../session";

export const TOP = 20;

/** How far two orders agree, as figures, a scatter plot and the biggest movers. */
export function Agreement({
  comparison,
  names: [before, after],
}: {
  comparison: Comparison;
  names: [string, string];
}): JSX.Element {
  const { ranked, update } = useSession();
  const points = comparison.points.map(
    ({ node, old_position: x, new_position: y }) => ({
      x,
      y,
      title: `${shortName(node, ranked.base)}: ${count(x)} → ${count(y)}`,
      pick: () => update({ page: node }),
    }),
  );
  const sampled =
    points.length < comparison.nodes ? " The lower places are sampled." : "";
  const movers = comparison.movers
    .slice(0, 12)
    .map(({ node, old_position: from, new_position: to }) => [
      <PageLink key="page" name={node} />,
      `#${count(from)}`,
      `#${count(to)}`,
      <span key="move" class={to < from ? "good" : "bad"}>
        {to < from ? "▲" : "▼"} {count(Math.abs(to - from))}
      </span>,
    ]);
  return (
    <>
      <Figures
        items={[
          ["Kendall τ-b", figure(comparison.kendall)],
          ["Spearman ρ", figure(comparison.spearman)],
          [
            `top ${comparison.top} overlap (Jaccard)`,
            figure(comparison.jaccard),
          ],
          ["of movement is downward", percent(comparison.demoted)],
        ]}
      />
      <div class="columns">
        <Card
          title="Places compared"
          hint={`The best are top right. Those above the line do better under “${after}”.${sampled}`}
        >
          <Plot
            label={`Places by ${before} against places by ${after}`}
            height={400}
            diagonal
            x={{ label: `Place: ${before}`, log: true, reversed: true }}
            y={{ label: `Place: ${after}`, log: true, reversed: true }}
            series={[{ label: "Places", points, dots: true }]}
          />
        </Card>
        <Card
          title="Biggest movers"
          hint="By the change in place, relative to the place."
        >
          {movers.length > 0 ? (
            <Table
              label="The biggest movers"
              headers={[capitalised(ranked.noun), before, after, "Move"]}
              rows={movers}
            />
          ) : (
            <p>The order is the same.</p>
          )}
        </Card>
      </div>
    </>
  );
}
