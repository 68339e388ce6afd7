import type { JSX } from "preact";
import { Select } from "../../parts/fields";
import { Await } from "../../parts/notice";
import { scoreLabel, usePending, useSession } from "../../session";
import { algorithmsOf, effective } from "../../settings";
import { Agreement, TOP } from "./agreement";

/** These need marks or files, so they are offered only once they are switched on. */
const NEEDS_INPUT = ["labels", "topics"];

export function Rankings(): JSX.Element {
  const session = useSession();
  const { engine, catalogue, ranked, settings, state, update } = session;
  const ready = catalogue.algorithms.filter(
    ({ parameters }) => !parameters.some((name) => NEEDS_INPUT.includes(name)),
  );
  const owners = new Map(
    ranked.columns.map(({ name, algorithm }) => [name, algorithm]),
  );
  for (const { name } of ready) {
    for (const column of ["hits", "salsa"].includes(name)
      ? [`${name}-authority`, `${name}-hub`]
      : [name])
      owners.set(column, name);
  }
  const [main = "pagerank", second] = ranked.columns.map(({ name }) => name);
  const y = owners.has(state.y) ? state.y : (second ?? main);
  const x = owners.has(state.x) ? state.x : second ? main : "in-degree";
  const algorithms = [
    ...new Set([
      ...algorithmsOf(settings),
      owners.get(x) ?? x,
      owners.get(y) ?? y,
    ]),
  ];
  const both = effective({ ...settings, algorithms }, catalogue);
  const comparison = usePending(JSON.stringify([both, x, y]), () =>
    engine.call(both, "compare", x, y, TOP),
  );
  const choices = [...owners.keys()].map((name): [string, string] => [
    name,
    scoreLabel(session, name),
  ]);
  return (
    <>
      <div class="filters">
        <Select
          label="Baseline"
          value={x}
          choices={choices}
          set={(name) => update({ x: name })}
        />
        <Select
          label="Compared with"
          value={y}
          choices={choices}
          set={(name) => update({ y: name })}
        />
      </div>
      <Await of={comparison}>
        {(value) => (
          <Agreement
            comparison={value}
            names={[
              scoreLabel(session, x),
              x === y ? "itself" : scoreLabel(session, y),
            ]}
          />
        )}
      </Await>
    </>
  );
}
