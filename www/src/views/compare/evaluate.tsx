// Scores the rankings against TREC relevance judgments.
import type { Evaluation } from "eigensite";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { bytesOf } from "../../files";
import { count, counted } from "../../format";
import { Input } from "../../parts/fields";
import { DropZone } from "../../parts/file-fields";
import { Card, Table } from "../../parts/layout";
import { Await } from "../../parts/notice";
import { usePending } from "../../session/pending";
import { scoreLabel, useSession } from "../../session/session";

const DECIMALS = 4;

interface Inputs {
  /** The judgments. */
  qrels?: File;
  /** A text search's results, to be ranked again. */
  run?: File;
  /** The link score's share, when it is blended into the run. */
  mix: number;
  /** How many results of each query count. */
  cutoff: number;
  /** Counts changes, since files cannot be compared. */
  version: number;
}

const FIRST_INPUTS: Inputs = { mix: 0.1, cutoff: 10, version: 0 };

export function Evaluate(): JSX.Element {
  const [inputs, setInputs] = useState(FIRST_INPUTS);

  function set(changes: Partial<Inputs>): void {
    setInputs({ ...inputs, ...changes, version: inputs.version + 1 });
  }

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

interface ResultsProps extends Inputs {
  qrels: File;
}

function Results({
  qrels,
  run,
  mix,
  cutoff,
  version,
}: ResultsProps): JSX.Element {
  const { engine, settings } = useSession();
  const evaluation = usePending([settings, version], async () => {
    const qrelsBytes = await bytesOf(qrels);
    const runBytes = run ? await bytesOf(run) : undefined;
    return engine.call(settings, "evaluate", qrelsBytes, runBytes, mix, cutoff);
  });
  return (
    <Await of={evaluation}>{(value) => <Measures evaluation={value} />}</Await>
  );
}

interface MeasuresProps {
  evaluation: Evaluation;
}

function Measures({ evaluation }: MeasuresProps): JSX.Element {
  const session = useSession();
  const { queries, cutoff, unknown_documents: unknown } = evaluation;

  let hint = `Queries that count: ${count(queries)}.`;
  if (unknown > 0) {
    hint += ` The graph lacks ${counted(unknown, "document")}, which get the lowest link score.`;
  }

  const headers = [
    "Ranking",
    "MAP",
    `P@${cutoff}`,
    `R@${cutoff}`,
    `NDCG@${cutoff}`,
  ];
  const rows = evaluation.rows.map((row) => [
    row.ranking === "run" ? "The run alone" : scoreLabel(session, row.ranking),
    row.map.toFixed(DECIMALS),
    row.precision.toFixed(DECIMALS),
    row.recall.toFixed(DECIMALS),
    row.ndcg.toFixed(DECIMALS),
  ]);
  return (
    <Card title="Results" hint={hint}>
      <Table label="Evaluation results" headers={headers} rows={rows} />
    </Card>
  );
}
