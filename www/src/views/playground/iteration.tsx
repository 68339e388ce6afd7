// The power iteration, a step at a time: the vector, the link matrix and the error.
import type { PowerStep } from "eigensite";
import type { JSX } from "preact";
import type { LaidOutLesson } from "../../engine/worker";
import { clamp, sum } from "../../math";
import { type Choice, Select } from "../../parts/fields";
import { Notation } from "../../parts/formula";
import { type Cells, Table } from "../../parts/layout";
import { Plot } from "../../parts/pictures/plot";
import type { FragmentState } from "../../session/fragment";
import { ANSWER, type Sketchpad } from "./state";

const DEAD_END_RULES: Choice[] = [
  { value: "teleport", label: "to all nodes" },
  { value: "drop", label: "nowhere" },
];

/** A share is written as a fraction if one with no greater denominator fits. */
const GREATEST_DENOMINATOR = 40;
const ROUNDING = 1e-9;

/** A matrix of more nodes gets a row to itself. */
const NARROW_MATRIX = 6;

/** Core stops stepping at this error, or else after its most steps. */
const CLOSE_ENOUGH = 1e-6;

interface IterationProps extends FragmentState<Sketchpad> {
  lesson: LaidOutLesson;
}

export function Iteration({
  lesson,
  state,
  update,
}: IterationProps): JSX.Element {
  const last = lesson.steps.length - 1;
  const step =
    state.step === ANSWER ? last : clamp(Math.round(state.step), 0, last);
  const go = (to: number): void =>
    update({ step: to >= last ? ANSWER : Math.max(0, to) }, "tweak");
  return (
    <section class="card iteration">
      <h2>PageRank, step by step</h2>
      <p class="hint">
        All nodes start equal. In each step, every node shares its rank among
        its links: <code>x ← (1−d)·t + d·M·x</code>, with d = {state.damping}.
      </p>
      <div class="filters">
        <span class="row">
          <button type="button" onClick={() => go(step - 1)}>
            Step back
          </button>
          <button
            type="button"
            class="primary"
            onClick={() => go(step < last ? step + 1 : 0)}
          >
            {step < last ? "Next step" : "Step from the start"}
          </button>
          <button type="button" onClick={() => go(last)}>
            To the end
          </button>
        </span>
        <input
          type="range"
          class="grow"
          aria-label="Step"
          min={0}
          max={last}
          value={step}
          onInput={(event) => go(Number(event.currentTarget.value))}
        />
        <Select
          label="A dead end’s rank goes"
          value={state.dangling}
          choices={DEAD_END_RULES}
          set={(dangling) => update({ dangling })}
        />
      </div>
      <Progress steps={lesson.steps} step={step} />
      <div
        class={lesson.nodes.length > NARROW_MATRIX ? "thirds wide" : "thirds"}
      >
        <Vectors lesson={lesson} step={step} />
        <Matrix lesson={lesson} />
        <Errors steps={lesson.steps} step={step} />
      </div>
      <Notation />
    </section>
  );
}

interface StepProps {
  steps: PowerStep[];
  step: number;
}

function distanceText(distance: number): string {
  return distance >= 0.001 || distance === 0
    ? distance.toFixed(4)
    : distance.toExponential(1);
}

function Progress({ steps, step }: StepProps): JSX.Element {
  const { error = 0, change = 0 } = steps[step] ?? {};
  return (
    <p role="status">
      <strong>
        Step {step} of {steps.length - 1}.
      </strong>{" "}
      The error is {distanceText(error)}: the distance to the answer, summed
      over the nodes.
      {step > 0 && ` This step moved the vector by ${distanceText(change)}.`}
      {step === steps.length - 1 &&
        error > CLOSE_ENOUGH &&
        " No more steps are shown, but at this damping it takes more."}
    </p>
  );
}

interface LessonProps {
  lesson: LaidOutLesson;
}

/** The nodes by name, as a textbook has them. */
function inOrder({ nodes }: LaidOutLesson): [node: number, name: string][] {
  const { compare } = new Intl.Collator("en", { numeric: true });
  return [...nodes.entries()].sort(([, a], [, b]) => compare(a, b));
}

function Vectors({
  lesson,
  step,
}: LessonProps & { step: number }): JSX.Element {
  const shown = step > 0 ? [step - 1, step] : [step];
  const vectors = [
    ...shown.map((at) => lesson.steps[at]?.vector ?? []),
    lesson.limit,
  ];
  const rows = inOrder(lesson).map(
    ([node, name]): Cells => [
      <bdi key="name">{name}</bdi>,
      ...vectors.map((vector) => vector[node]?.toFixed(4)),
    ],
  );
  rows.push([
    <em key="sum">Sum</em>,
    ...vectors.map((vector) => sum(vector).toFixed(4)),
  ]);
  return (
    <div>
      <h3>The vector x</h3>
      <Table
        label="The vector"
        headers={["Node", ...shown.map((at) => `Step ${at}`), "Answer"]}
        rows={rows}
      />
      {sum(lesson.limit) < 1 - CLOSE_ENOUGH && (
        <p class="hint">The rankings above scale this answer to sum to 1.</p>
      )}
    </div>
  );
}

function Matrix({ lesson }: LessonProps): JSX.Element {
  const order = inOrder(lesson);
  const rows = order.map(
    ([target, name]): Cells => [
      <bdi key="name">{name}</bdi>,
      ...order.map(([source]) =>
        shareText(lesson.matrix[target]?.[source] ?? 0),
      ),
    ],
  );
  return (
    <div class="matrix" style={{ "--columns": order.length + 1 }}>
      <h3>The link matrix M</h3>
      <Table
        label="The link matrix"
        headers={["To ↓ from →", ...order.map(([, name]) => name)]}
        rows={rows}
      />
      <p class="hint">A column shows how its node shares out its rank.</p>
    </div>
  );
}

function shareText(share: number): JSX.Element | string {
  if (share === 0) {
    return <span class="quiet">0</span>;
  }
  for (let whole = 1; whole <= GREATEST_DENOMINATOR; whole++) {
    const part = Math.round(share * whole);
    if (Math.abs(share * whole - part) < ROUNDING) {
      return whole === 1 ? String(part) : `${part}/${whole}`;
    }
  }
  return share.toFixed(3);
}

function Errors({ steps, step }: StepProps): JSX.Element {
  const points = steps.map(({ error }, x) => ({ x, y: error }));
  return (
    <div>
      <h3>The error</h3>
      {points.every(({ y }) => y === 0) && (
        <p>The start is the answer already.</p>
      )}
      <Plot
        label="The error at each step"
        x={{ label: "Step" }}
        y={{ label: "Error", log: true }}
        series={[
          { label: "Each step", points, line: true },
          {
            label: "This step",
            points: points.slice(step, step + 1),
            dots: true,
          },
        ]}
      />
    </div>
  );
}
