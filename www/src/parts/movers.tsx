// The pages that an edit would move most.
import type { Mover } from "eigensite";
import type { JSX } from "preact";
import { count, signedPercent } from "../format";
import { type Cells, Table } from "./layout";
import { PageLink } from "./links";

interface ChangeProps {
  before: number;
  after: number;
}

/** How much more or less something holds, as a share of what it held. */
export function Change({ before, after }: ChangeProps): JSX.Element {
  return (
    <span class={after >= before ? "good" : "bad"}>
      {before > 0 ? signedPercent(after / before - 1) : "new"}
    </span>
  );
}

interface MoversProps {
  gains: Mover[];
  losses: Mover[];
}

export function Movers({ gains, losses }: MoversProps): JSX.Element | null {
  if (gains.length === 0) {
    return null;
  }
  return (
    <Table
      label="Who gains and loses most"
      headers={["Gains and losses", "Rank", "Place"]}
      rows={[...gains, ...losses].map(moverCells)}
    />
  );
}

function moverCells(mover: Mover): Cells {
  return [
    <PageLink key="page" name={mover.node} />,
    <Change key="change" before={mover.old_score} after={mover.new_score} />,
    `${count(mover.old_position)} → ${count(mover.new_position)}`,
  ];
}
