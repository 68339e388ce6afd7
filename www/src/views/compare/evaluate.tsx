import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count, counted } from "../../format";
import { bytesOf } from "../../page";
import { DropZone, Input } from "../../parts/fields";
import { Card, Table } from "../../parts/layout";
import { Await } from "../../parts/notice";
import { scoreLabel, usePending, useSession } from "../../session";

interface Inputs {
  qrels?: File;
  run?: File;
  mix: number;
  cutoff: number;
  /** Counts changes, since files cannot be compared. */
  version: number;
}

export function Evaluate(): JSX.Element {
  const [inputs, setInputs] = useState<Inputs>({
    mix: 0.1,
    cutoff: 10,
    version: 0,
  });
  const set = (changes: Partial<Inputs>): void =>
    setInputs({ ...inputs, ...changes, version: inputs.version + 1 });
  return (
    <>
      <p class="lead">
        Score the rankings that are switched on against relevance judgments,
        alone or blended into a text search's results.
      </p>
      <div class="columns">
        <DropZone
          label="Choose qrels"
          help="or drop TREC judgments here"
          file={inputs.qrels}
          take={(qrels) => set({ qrels })}
        />
        <DropZone
          label="Choose a run"
          help="optional: a TREC run to re-rank"
          file={inputs.run}
          take={(run) => set({ run })}
        />
      </div>
      <div class="filters">
        <Input
          numeric
          label="Cut-off"
          value={inputs.cutoff}
          set={(text) => set({ cutoff: Math.max(0, Number(text)) })}
        />
        {inputs.run && (
          <Input
            numeric
            label="Link score's share"
            value={inputs.mix}
            set={(text) => set({ mix: Number(text) })}
          />
        )}
      </div>
      {inputs.qrels && <Results {...inputs} qrels={inputs.qrels} />}
    </>
  );
}

function Results({
  qrels,
  run,
  mix,
  cutoff,
  version,
}: Inputs & { qrels: File }): JSX.Element {
  const session = useSession();
  const { engine, settings } = session;
  const evaluation = usePending(JSON.stringify([settings, version]), async () =>
    engine.call(
      settings,
      "evaluate",
      await bytesOf(qrels),
      run && (await bytesOf(run)),
      mix,
      cutoff,
    ),
  );
  return (
    <Await of={evaluation}>
      {({ queries, unknown_documents: unknown, cutoff: at, rows }) => (
        <Card
          title="Results"
          hint={`Queries that count: ${count(queries)}.${unknown > 0 ? ` The graph lacks ${counted(unknown, "document")}, which get the lowest link score.` : ""}`}
        >
          <Table
            label="Evaluation results"
            headers={["Ranking", "MAP", `P@${at}`, `R@${at}`, `NDCG@${at}`]}
            rows={rows.map((row) => [
              row.ranking === "run"
                ? "The run alone"
                : scoreLabel(session, row.ranking),
              ...[row.map, row.precision, row.recall, row.ndcg].map((value) =>
                value.toFixed(4),
              ),
            ])}
          />
        </Card>
      )}
    </Await>
  );
}
