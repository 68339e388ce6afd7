import type { JSX } from "preact";
import { capitalised, counted, score } from "../../format";
import { Input, Select } from "../../parts/fields";
import { Card, Table } from "../../parts/layout";
import { PageLink } from "../../parts/links";
import { Await } from "../../parts/notice";
import { scoreLabel, useAnswer, useSession } from "../../session";
import { TOP } from "./agreement";

const METHODS: [string, string][] = [
  ["", "Automatic"],
  ["salsa", "SALSA"],
  ["hits", "HITS"],
  ["pagerank", "Text blended with PageRank"],
  ["in-degree", "Text blended with in-degree"],
];

export function Search(): JSX.Element {
  const { state, update } = useSession();
  return (
    <>
      <p class="lead">
        Words pick the pages, by their titles, URLs and anchors. Links put them
        in order. SALSA and HITS suit graphs of many sites; within one, they
        tend to find the menu.
      </p>
      <div class="filters">
        <Input
          label="Words"
          placeholder="Type, then press Enter"
          value={state.query}
          set={(query) => update({ query })}
        />
        <Select
          label="Order by"
          value={state.queryBy}
          choices={METHODS}
          set={(queryBy) => update({ queryBy })}
        />
      </div>
      {state.query.trim() && <Results />}
    </>
  );
}

function Results(): JSX.Element {
  const session = useSession();
  const { state, ranked } = session;
  return (
    <Await
      of={useAnswer(
        "search",
        { query: state.query, algorithm: state.queryBy || undefined },
        TOP,
      )}
    >
      {({ root, base, columns, hits }) => {
        const highest = columns.map((_, column) =>
          Math.max(...hits.map((hit) => hit.scores[column] ?? 0)),
        );
        const rows = hits.map(({ node, title, scores }) => [
          <span key="page">
            <PageLink name={node} />
            <small>{title}</small>
          </span>,
          ...scores.map((value, column) => score(value, highest[column] ?? 1)),
        ]);
        const around = base
          ? ` With their neighbours: ${counted(base[0], ranked.noun)} and ${counted(base[1], "link")}.`
          : "";
        return (
          <Card
            title="Results"
            hint={`Matching: ${counted(root, ranked.noun)}.${around}`}
          >
            <Table
              label="Search results"
              headers={[ranked.noun, ...columns].map((name) =>
                capitalised(scoreLabel(session, name)),
              )}
              rows={rows}
            />
          </Card>
        );
      }}
    </Await>
  );
}
