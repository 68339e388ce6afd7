// Shows what the damping factor does to the order, and to the power method.
import type { SweepRun } from "eigensite";
import type { JSX } from "preact";
import { coefficient, count } from "../../format";
import { Card, Table } from "../../parts/layout";
import { Await } from "../../parts/notice";
import { Plot, type Series } from "../../parts/pictures/plot";
import { useAnswer, useSession } from "../../session/session";
import { USUAL_DAMPING } from "../../session/settings";
import { TOP } from "./top";

const ITERATION_AXIS = { label: "Iteration", log: true };

export function Damping(): JSX.Element {
  const sweep = useAnswer("sweep", TOP);
  return (
    <>
      <p class="lead">
        Damping is the chance that a visitor follows a link. The higher it is,
        the further rank travels, and the longer the textbook method takes.
      </p>
      <Await of={sweep}>
        {(runs) => (
          <div class="columns">
            <Convergence runs={runs} />
            <Settling runs={runs} />
            <SweepTable runs={runs} />
          </div>
        )}
      </Await>
    </>
  );
}

/** The line of one run, from a value for each of its iterations. */
function curve(run: SweepRun, values: number[]): Series {
  const points = values.map((y, index) => ({ x: index + 1, y }));
  return { label: String(run.damping), points, line: true };
}

interface RunsProps {
  /** One for each damping factor. */
  runs: SweepRun[];
}

function Convergence({ runs }: RunsProps): JSX.Element {
  return (
    <Card
      title="Convergence"
      hint="The size of each step of the power method, by damping."
    >
      <Plot
        label="Step size by iteration"
        x={ITERATION_AXIS}
        y={{ label: "Step size", log: true }}
        series={runs.map((run) => curve(run, run.residuals))}
      />
    </Card>
  );
}

function Settling({ runs }: RunsProps): JSX.Element {
  return (
    <Card
      title={`How soon the top ${TOP} settles`}
      hint="Its overlap with the final one, by damping."
    >
      <Plot
        label="Overlap by iteration"
        x={ITERATION_AXIS}
        y={{ label: "Jaccard similarity" }}
        series={runs.map((run) => curve(run, run.top_agreement))}
      />
    </Card>
  );
}

function SweepTable({ runs }: RunsProps): JSX.Element {
  const { settings } = useSession();
  const baseline = settings.options?.damping ?? USUAL_DAMPING;
  const rows = runs.map((run) => [
    run.damping,
    count(run.iterations),
    count(Math.round(run.estimate)),
    coefficient(run.kendall),
    coefficient(run.jaccard),
  ]);
  return (
    <Card
      title="The sweep"
      hint={`Iterations against the usual estimate, and agreement with the order at ${baseline}.`}
    >
      <Table
        label="Results by damping"
        headers={[
          "Damping",
          "Iterations",
          "Estimate",
          "Kendall τ-b",
          `Top ${TOP}`,
        ]}
        rows={rows}
      />
    </Card>
  );
}
