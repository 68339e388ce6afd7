// The figures at the top of the overview.
import type { Inspection, Row } from "eigensite";
import type { JSX } from "preact";
import { count, percent } from "../../format";
import { sum } from "../../math";
import { type Figure, Figures } from "../../parts/layout";
import { isSite, useSession } from "../../session/session";
import { scoresAreShares } from "./main-ranking";
import { TOP_PAGES } from "./top-pages";

/** Stands in for a figure that is still being worked out. */
const NOT_YET = "…";

/** Each is undefined until the worker has answered. */
interface HeadlineProps {
  top?: Row[];
  inspection?: Inspection;
}

export function Headline({ top, inspection }: HeadlineProps): JSX.Element {
  const session = useSession();
  const { ranked, info } = session;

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
  if (isSite(info)) {
    items.push(
      faultFigure("broken link", inspection && brokenLinks(inspection)),
    );
  } else {
    items.push(faultFigure("dead end", inspection?.statistics.dead_ends));
  }
  return <Figures items={items} />;
}

function totalScore(rows: Row[]): number {
  return sum(rows.map((row) => row.scores[0] ?? 0));
}

function brokenLinks({ findings }: Inspection): number {
  return findings.find(({ kind }) => kind === "broken-links")?.count ?? 0;
}

function faultFigure(noun: string, faults: number | undefined): Figure {
  return {
    label: faults === 1 ? noun : `${noun}s`,
    value: faults === undefined ? NOT_YET : count(faults),
  };
}
