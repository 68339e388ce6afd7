// Searches the pages by words, and orders the results by links.
import type { SearchResult } from "eigensite";
import type { JSX } from "preact";
import { capitalised, counted, percent, score } from "../../format";
import { type Choice, Input, Select } from "../../parts/fields";
import { Card, Table } from "../../parts/layout";
import { PageLink } from "../../parts/links";
import { Await } from "../../parts/notice";
import { scoreLabel, useAnswer, useSession } from "../../session/session";
import { TOP } from "./top";

const METHODS: Choice[] = [
  { value: "", label: "Automatic" },
  { value: "salsa", label: "SALSA" },
  { value: "hits", label: "HITS" },
  { value: "pagerank", label: "Text blended with PageRank" },
  { value: "in-degree", label: "Text blended with in-degree" },
];

/** Offered once topics are loaded. */
const BY_TOPIC: Choice = {
  value: "topic",
  label: "Text blended with the query’s topics",
};

export function Search(): JSX.Element {
  const { state, settings, update } = useSession();
  const hasTopics = Boolean(settings.options?.topics?.length);
  const hasQuery = state.query.trim() !== "";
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
          choices={hasTopics ? [...METHODS, BY_TOPIC] : METHODS}
          set={(queryBy) => update({ queryBy })}
        />
      </div>
      {hasQuery && <Results />}
    </>
  );
}

function Results(): JSX.Element {
  const { state } = useSession();
  const options = { query: state.query, algorithm: state.queryBy || undefined };
  const result = useAnswer("search", options, TOP);
  return <Await of={result}>{(value) => <Hits result={value} />}</Await>;
}

interface HitsProps {
  result: SearchResult;
}

function Hits({ result }: HitsProps): JSX.Element {
  const session = useSession();
  const { noun } = session.ranked;
  const { columns, hits } = result;

  const headers = [noun, ...columns].map((name) =>
    capitalised(scoreLabel(session, name)),
  );
  const highest = columns.map((_, column) => highestScore(result, column));
  const rows = hits.map(({ node, title, scores }) => [
    <span key="page">
      <PageLink name={node} />
      <small>{title}</small>
    </span>,
    ...scores.map((value, column) => score(value, highest[column] ?? 1)),
  ]);
  return (
    <Card title="Results" hint={describeMatches(result, noun)}>
      {result.topic_weights.length > 0 && <p>{describeTopics(result)}</p>}
      <Table label="Search results" headers={headers} rows={rows} />
    </Card>
  );
}

function highestScore({ hits }: SearchResult, column: number): number {
  return Math.max(...hits.map((hit) => hit.scores[column] ?? 0));
}

function describeTopics({ topic_weights }: SearchResult): string {
  const weights = topic_weights
    .slice(0, TOP)
    .map(([topic, weight]) => `${topic} ${percent(weight)}`);
  return `Topic weights from the words: ${weights.join(", ")}.`;
}

/** The size of the root set, and of the base set if the method has one. */
function describeMatches({ root, base }: SearchResult, noun: string): string {
  const matching = `Matching: ${counted(root, noun)}.`;
  if (!base) {
    return matching;
  }
  const [nodes, links] = base;
  const size = `${counted(nodes, noun)} and ${counted(links, "link")}`;
  return `${matching} With their neighbours: ${size}.`;
}
