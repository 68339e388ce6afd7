// The figures at the top of a plain graph's overview.
import type { Row, Statistics } from "eigensite";
import type { JSX } from "preact";
import { count, percent } from "../../format";
import { sum } from "../../math";
import { type Figure, Figures } from "../../parts/layout";
import { useSession } from "../../session/session";
import { scoresAreShares } from "./main-ranking";
import { TOP_PAGES } from "./top-pages";

/** Stands in for a figure that is still being worked out. */
const NOT_YET = "…";

/** Each is undefined until the worker has answered. */
interface HeadlineProps {
  top?: Row[];
  statistics?: Statistics;
}

export function Headline({ top, statistics }: HeadlineProps): JSX.Element {
  const session = useSession();
  const { ranked } = session;

  const items: Figure[] = [
    { label: `${ranked.noun}s ranked`, value: count(ranked.nodes) },
    { label: "links between them", value: count(ranked.links) },
  ];
  if (scoresAreShares(session) && ranked.nodes > TOP_PAGES) {
    items.push({
      label: `of rank in the top ${TOP_PAGES}`,
      value: top ? percent(totalScore(top)) : NOT_YET,
    });
  }
  const deadEnds = statistics?.dead_ends;
  items.push({
    label:
      deadEnds === 1
        ? "dead end, with no link out"
        : "dead ends, with no link out",
    value: deadEnds === undefined ? NOT_YET : count(deadEnds),
  });
  return <Figures items={items} />;
}

function totalScore(rows: Row[]): number {
  return sum(rows.map((row) => row.scores[0] ?? 0));
}
