import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Explanation, Flow } from "../../../../web/pkg/eigensite";
import { counted, percent } from "../../format";
import { type BarItem, Bars } from "../../parts/bars";
import { PageLink } from "../../parts/links";
import { useSession } from "../../session";
import { EditButton } from "./what-if";

const FIRST = 5;

interface Props {
  explanation: Explanation;
  /** How many links there are, listed or not. */
  total: number;
}

export function ClickPath({ path }: { path: string[] }): JSX.Element | null {
  const { crawl } = useSession().info;
  if (path.length === 0)
    return crawl ? <h3>No link leads here from the start page</h3> : null;
  if (path.length === 1) return <h3>This is the start page</h3>;
  return (
    <section>
      <h3>{counted(path.length - 1, "click")} from the start</h3>
      <ol class="path">
        {path.map((page) => (
          <li key={page}>
            <PageLink name={page} />
          </li>
        ))}
      </ol>
    </section>
  );
}

export function FlowsIn({ explanation: found, total }: Props): JSX.Element {
  const jumps = found.teleport + found.dead_ends;
  return (
    <Flows
      title="Where its rank comes from"
      score={found.score}
      flows={found.links_in}
      total={total}
      jumps={jumps}
      ends={(other) => [other, found.node]}
    />
  );
}

export function FlowsOut({ explanation: found, total }: Props): JSX.Element {
  return (
    <Flows
      title="Where it goes"
      score={found.score}
      flows={found.links_out}
      total={total}
      jumps={found.to_teleport}
      ends={(other) => [found.node, other]}
    />
  );
}

interface FlowsProps {
  title: string;
  score: number;
  flows: Flow[];
  total: number;
  jumps: number;
  ends: (other: string) => [string, string];
}

function Flows({
  title,
  score,
  flows,
  total,
  jumps,
  ends,
}: FlowsProps): JSX.Element {
  const isReversed = useSession().settings.view?.reverse;
  const [shown, setShown] = useState(FIRST);
  const part = (value: number): Pick<BarItem, "value" | "text"> => ({
    value,
    text: percent(score > 0 ? value / score : 0),
  });
  const items: BarItem[] = flows
    .slice(0, shown)
    .map(({ node, amount, anchor, position }) => {
      const [from, to] = ends(node);
      return {
        key: `link ${node}`,
        label: <PageLink name={node} />,
        detail: [anchor && `“${anchor}”`, position && `in the ${position}`]
          .filter(Boolean)
          .join(" "),
        action: (
          <EditButton
            edit={{ remove: isReversed ? [to, from] : [from, to] }}
            label="Cut"
            title="See what removing this link would do"
          />
        ),
        ...part(amount),
      };
    });
  const others = counted(total - items.length, "more link");
  if (total > items.length) {
    const expand = (
      <button
        type="button"
        class="plain"
        onClick={() => setShown(flows.length)}
      >
        {others}
      </button>
    );
    items.push({
      key: "rest",
      label: shown < flows.length ? expand : others,
      ...part(items.reduce((rest, item) => rest - item.value, score - jumps)),
    });
  }
  items.push({ key: "jumps", label: "Random jumps", ...part(jumps) });
  return (
    <section class="flows">
      <h3>{title}</h3>
      <Bars items={items} />
    </section>
  );
}
