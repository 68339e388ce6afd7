// The card that lists the best pages by the main ranking.
import type { Row, Rows } from "eigensite";
import type { JSX } from "preact";
import { counted, percent, score } from "../../format";
import { type BarItem, Bars } from "../../parts/bars";
import { Card } from "../../parts/layout";
import { PageLink, StateLink } from "../../parts/links";
import { Await } from "../../parts/notice";
import { titleOrStatus } from "../../parts/status";
import type { Pending } from "../../session/pending";
import { type Session, scoreLabel, useSession } from "../../session/session";
import { mainAlgorithm, scoresAreShares, seedCount } from "./main-ranking";

/** How many pages are listed. */
export const TOP_PAGES = 10;

interface TopPagesProps {
  top: Pending<Rows>;
}

export function TopPages({ top }: TopPagesProps): JSX.Element {
  const session = useSession();
  const { noun, nodes } = session.ranked;
  return (
    <Card title={`Top ${noun}s`} hint={describeRanking(session)}>
      <Await of={top}>
        {({ rows }) => (
          <Bars
            kind="numbered"
            items={rows.map((row) => barOf(session, row))}
          />
        )}
      </Await>
      <StateLink to={{ tab: "pages" }} class="more">
        All {counted(nodes, noun)}
      </StateLink>
    </Card>
  );
}

/** The main ranking's name, and what it measures. */
function describeRanking(session: Session): string {
  const label = scoreLabel(session, session.ranked.columns[0]?.name ?? "");
  const summary = mainAlgorithm(session)?.summary;
  const seeds = seedCount(session);
  if (seeds > 0) {
    return `${label}. ${summary}, starting from ${counted(seeds, "seed")}.`;
  }
  return `${label}. ${summary}.`;
}

function barOf(session: Session, row: Row): BarItem {
  const value = row.scores[0] ?? 0;
  const highest = session.ranked.columns[0]?.highest ?? 1;
  return {
    key: row.name,
    position: row.position,
    label: <PageLink name={row.name} />,
    detail: titleOrStatus(row),
    value,
    text: scoresAreShares(session) ? percent(value) : score(value, highest),
  };
}
