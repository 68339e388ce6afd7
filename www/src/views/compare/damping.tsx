import type { JSX } from "preact";
import type { SweepRun } from "../../../../web/pkg/eigensite";
import { count, figure } from "../../format";
import { Card, Table } from "../../parts/layout";
import { Await } from "../../parts/notice";
import { Plot, type Series } from "../../parts/plot";
import { useAnswer, useSession } from "../../session";
import { TOP } from "./agreement";

function curves(
  runs: SweepRun[],
  values: (run: SweepRun) => number[],
): Series[] {
  return runs.map((run) => ({
    label: String(run.damping),
    line: true,
    points: values(run).map((y, step) => ({ x: step + 1, y })),
  }));
}

export function Damping(): JSX.Element {
  const baseline = useSession().settings.options?.damping ?? 0.85;
  const steps = { label: "Iteration", log: true };
  return (
    <>
      <p class="lead">
        Damping is the chance that a visitor follows a link. The higher it is,
        the further rank travels, and the longer the textbook method takes.
      </p>
      <Await of={useAnswer("sweep", TOP)}>
        {(runs) => (
          <div class="columns">
            <Card
              title="Convergence"
              hint="The size of each step of the power method, by damping."
            >
              <Plot
                label="Step size by iteration"
                x={steps}
                y={{ label: "Step size", log: true }}
                series={curves(runs, (run) => run.residuals)}
              />
            </Card>
            <Card
              title={`How soon the top ${TOP} settles`}
              hint="Its overlap with the final one, by damping."
            >
              <Plot
                label="Overlap by iteration"
                x={steps}
                y={{ label: "Jaccard similarity" }}
                series={curves(runs, (run) => run.top_agreement)}
              />
            </Card>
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
                rows={runs.map((run) => [
                  run.damping,
                  count(run.iterations),
                  count(Math.round(run.estimate)),
                  figure(run.kendall),
                  figure(run.jaccard),
                ])}
              />
            </Card>
          </div>
        )}
      </Await>
    </>
  );
}
