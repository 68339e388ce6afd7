// Two rankings of the playground's graph, with their settings and formulas.
import type { Algorithm, LessonColumn } from "eigensite";
import type { JSX } from "preact";
import type { LaidOutLesson } from "../../engine/worker";
import { capitalised, score } from "../../format";
import { Select, Slider } from "../../parts/fields";
import { Formula } from "../../parts/formula";
import { type Cells, Table } from "../../parts/layout";
import { Notice } from "../../parts/notice";
import type { FragmentState } from "../../session/fragment";
import { findAlgorithm } from "../../session/settings";
import type { Sketchpad } from "./state";

const SIDES = [
  { side: "left", label: "First" },
  { side: "right", label: "Second" },
] as const;

interface SideBySideProps extends FragmentState<Sketchpad> {
  lesson: LaidOutLesson;
}

export function SideBySide({
  lesson,
  state,
  update,
}: SideBySideProps): JSX.Element {
  const { catalogue, rankings } = lesson;
  const choices = catalogue.algorithms.map(({ name, label }) => ({
    value: name,
    label,
  }));
  const algorithms = [...new Set([state.left, state.right])].flatMap(
    (name) => findAlgorithm(catalogue, name) ?? [],
  );
  return (
    <>
      <div class="filters pair">
        {SIDES.map(({ side, label }) => (
          <Select
            key={side}
            label={label}
            value={state[side]}
            choices={choices}
            set={(name) => update({ [side]: name })}
          />
        ))}
      </div>
      <Slider
        label="Damping"
        value={state.damping}
        set={(damping) => update({ damping }, "tweak")}
      />
      <Scores
        lesson={lesson}
        algorithms={algorithms}
        state={state}
        update={update}
      />
      {algorithms.some(({ name }) => name === "anti-trustrank") && (
        <p class="hint">
          Anti-TrustRank takes the seeds for spam, where the others take them
          for good.
        </p>
      )}
      {algorithms.some(({ parameters }) => parameters.includes("blocks")) && (
        <p class="hint">
          A node’s block is its name up to the last slash, so “blog/1” and
          “blog/2” are in one with “blog”. Any other is a block of its own.
        </p>
      )}
      {SIDES.map(({ side, label }, index) => {
        const refusal = rankings[index]?.refusal;
        return (
          refusal && (
            <Notice key={side}>
              {label} ranking: {refusal}.
            </Notice>
          )
        );
      })}
      {algorithms.map((algorithm) => (
        <Formula key={algorithm.name} algorithm={algorithm} />
      ))}
    </>
  );
}

interface ScoresProps extends SideBySideProps {
  algorithms: Algorithm[];
}

function Scores({
  lesson,
  algorithms,
  state,
  update,
}: ScoresProps): JSX.Element {
  const all = lesson.rankings.flatMap((ranking) => ranking.columns);
  const columns = [
    ...new Map(all.map((column) => [column.name, column])).values(),
  ];
  const decimals = columns.length > 2 ? 3 : 4;
  const takesSeeds = lesson.rankings.some((ranking) => ranking.seeded);

  function headerOf({ name }: LessonColumn): string {
    const algorithm = algorithms.find((it) => name.startsWith(it.name));
    const role = name.slice(algorithm?.name.length).replace("-", " ");
    return algorithm ? algorithm.label + role : capitalised(name);
  }

  function seedBox(name: string): JSX.Element {
    const others = state.seeds.filter((seed) => seed !== name);
    const isSeed = others.length < state.seeds.length;
    return (
      <input
        type="checkbox"
        aria-label={`${name} is a seed`}
        checked={isSeed}
        onChange={() => update({ seeds: isSeed ? others : [...others, name] })}
      />
    );
  }

  const placeOf = (node: number): number => columns[0]?.positions[node] ?? 0;
  const order = [...lesson.nodes.entries()].sort(
    ([a], [b]) => placeOf(a) - placeOf(b),
  );
  const rows = order.map(
    ([node, name]): Cells => [
      <bdi key="name">{name}</bdi>,
      ...columns.map((column) => scoreCell(column, node, decimals)),
      seedBox(name),
    ],
  );
  const headers = ["Node", ...columns.map(headerOf)];
  return (
    <Table
      label="The two rankings"
      headers={takesSeeds ? [...headers, "Seed"] : headers}
      rows={rows}
    />
  );
}

function scoreCell(
  { scores, positions }: LessonColumn,
  node: number,
  decimals: number,
): JSX.Element {
  const value = scores[node] ?? 0;
  const areCounts = scores.every(Number.isInteger);
  return (
    <>
      {areCounts ? score(value, 2) : value.toFixed(decimals)}{" "}
      <span class="quiet small">#{positions[node]}</span>
    </>
  );
}
