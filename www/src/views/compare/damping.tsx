// Shows how fast a ranking's textbook iteration settles, and what the damping
// factor does to that and to the order.
import type { SweepRun } from "eigensite";
import type { JSX } from "preact";
import { coefficient, count } from "../../format";
import { Select } from "../../parts/fields";
import { Card, type Cells, Table } from "../../parts/layout";
import { Await } from "../../parts/notice";
import { Plot, type Series } from "../../parts/pictures/plot";
import { usePending } from "../../session/pending";
import { useSession } from "../../session/session";
import { USUAL_DAMPING } from "../../session/settings";
import { isOffered, settingsWith } from "./offered";
import { TOP } from "./top";

const ITERATION_AXIS = { label: "Iteration", log: true };

export function Damping(): JSX.Element {
  const session = useSession();
  const { engine, catalogue, state, update } = session;
  const choices = catalogue.algorithms
    .filter((algorithm) => algorithm.iterates && isOffered(session, algorithm))
    .map(({ name, label }) => ({ value: name, label }));
  const isChoice = choices.some(({ value }) => value === state.swept);
  const chosen = isChoice ? state.swept : "pagerank";

  const settings = settingsWith(session, [chosen]);
  const sweep = usePending([settings, chosen], () =>
    engine.call(settings, "sweep", TOP, chosen),
  );
  return (
    <>
      <p class="lead">
        Damping is the chance that a visitor follows a link. The higher it is,
        the further rank travels, and the longer the textbook method takes.
      </p>
      <div class="filters">
        <Select
          label="Ranking"
          value={chosen}
          choices={choices}
          set={(swept) => update({ swept })}
        />
      </div>
      <Await of={sweep}>
        {(runs) => (
          <div class="columns">
            <Convergence runs={runs} />
            <Settling runs={runs} />
            <SweepTable runs={runs} />
            <SettlingTable runs={runs} />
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
  /** One for each damping factor, or just one if the ranking has none. */
  runs: SweepRun[];
}

function hasDamping(runs: SweepRun[]): boolean {
  return runs.every((run) => Number.isFinite(run.damping));
}

function byDamping(runs: SweepRun[]): string {
  return hasDamping(runs) ? ", by damping" : "";
}

function Convergence({ runs }: RunsProps): JSX.Element {
  return (
    <Card
      title="Convergence"
      hint={`The size of each step of the power method${byDamping(runs)}.`}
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
      hint={`Its overlap with the final one${byDamping(runs)}.`}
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

function SettlingTable({ runs }: RunsProps): JSX.Element {
  return (
    <Card
      title="When it has settled"
      hint={`The step from which the top ${TOP}’s overlap with the final one stays this high.`}
    >
      <Table
        label="The steps from which the overlap holds"
        headers={["Damping", "Over 90%", "100%"]}
        rows={runs.map(settlingCells)}
      />
    </Card>
  );
}

function settlingCells(run: SweepRun): Cells {
  const stepText = (step: number | null): string =>
    step === null ? `after ${count(run.iterations)}` : count(step);
  return [
    Number.isFinite(run.damping) ? run.damping : "none",
    stepText(run.over_90),
    stepText(run.at_100),
  ];
}

function SweepTable({ runs }: RunsProps): JSX.Element {
  const { settings } = useSession();
  if (!hasDamping(runs)) {
    return (
      <Card title="The sweep">
        <p>
          This ranking has no damping, so it runs once. Iterations:{" "}
          {count(runs[0]?.iterations ?? 0)}.
        </p>
      </Card>
    );
  }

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
