// The rank that flows into a page and out of it, link by link.
import type { Edit, Explanation, Flow } from "eigensite";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { counted, partName, percent } from "../../format";
import { type BarItem, Bars } from "../../parts/bars";
import { PageLink } from "../../parts/links";
import { useSession } from "../../session/session";
import { EditButton } from "./edit-button";

/** How many links are listed until more are asked for. */
const FIRST_LINKS = 5;

interface DirectionProps {
  explanation: Explanation;
  /** How many links there are, listed or not. */
  total: number;
}

export function FlowsIn({ explanation, total }: DirectionProps): JSX.Element {
  return (
    <Flows
      title="Where its rank comes from"
      explanation={explanation}
      total={total}
      direction="in"
      flows={explanation.links_in}
      jumps={explanation.teleport + explanation.dead_ends}
    />
  );
}

export function FlowsOut({ explanation, total }: DirectionProps): JSX.Element {
  return (
    <Flows
      title="Where it goes"
      explanation={explanation}
      total={total}
      direction="out"
      flows={explanation.links_out}
      jumps={explanation.to_teleport}
    />
  );
}

interface FlowsProps extends DirectionProps {
  title: string;
  direction: "in" | "out";
  flows: Flow[];
  /** The rank that moves by random jumps, and not by links. */
  jumps: number;
}

/** Divides a page's score among listed links, other links and random jumps. */
function Flows({
  title,
  explanation,
  total,
  direction,
  flows,
  jumps,
}: FlowsProps): JSX.Element {
  const { settings } = useSession();
  const [limit, setLimit] = useState(FIRST_LINKS);
  const { node: page, score } = explanation;

  /** Edits name a link as the site has it, even if the view reverses it. */
  function removalOf(other: string): Edit {
    const isReversed = Boolean(settings.view?.reverse);
    const leadsHere = isReversed ? direction === "out" : direction === "in";
    return { remove: leadsHere ? [other, page] : [page, other] };
  }

  const items: BarItem[] = [];
  let unlistedAmount = score - jumps;
  for (const flow of flows.slice(0, limit)) {
    items.push({
      key: `link ${flow.node}`,
      label: <PageLink name={flow.node} />,
      detail: describeLink(flow),
      value: flow.amount,
      text: percentOf(flow.amount, score),
      action: (
        <EditButton
          edit={removalOf(flow.node)}
          label="Cut"
          title="See what removing this link would do"
        />
      ),
    });
    unlistedAmount -= flow.amount;
  }

  const unlisted = total - items.length;
  if (unlisted > 0) {
    const more = counted(unlisted, "more link");
    const showMore = (
      <button
        type="button"
        class="plain"
        onClick={() => setLimit(flows.length)}
      >
        {more}
      </button>
    );
    items.push({
      key: "rest",
      label: limit < flows.length ? showMore : more,
      value: unlistedAmount,
      text: percentOf(unlistedAmount, score),
    });
  }

  items.push({
    key: "jumps",
    label:
      direction === "in"
        ? "Visitors who start here"
        : "Visitors who follow no link",
    detail: "PageRank’s random jumps",
    value: jumps,
    text: percentOf(jumps, score),
  });
  return (
    <section class="flows">
      <h3>{title}</h3>
      <Bars items={items} />
    </section>
  );
}

function percentOf(amount: number, score: number): string {
  return percent(score > 0 ? amount / score : 0);
}

/** A link's anchor text and its place on the page, as far as they are known. */
function describeLink({ anchor, position }: Flow): string {
  const parts: string[] = [];
  if (anchor) {
    parts.push(`“${anchor}”`);
  }
  if (position) {
    parts.push(`in the ${partName(position)}`);
  }
  return parts.join(" ");
}
