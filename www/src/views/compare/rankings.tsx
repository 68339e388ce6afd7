// Compares two rankings of the open graph.
import type { JSX } from "preact";
import { Select } from "../../parts/fields";
import { Formula, Notation } from "../../parts/formula";
import { Await } from "../../parts/notice";
import { usePending } from "../../session/pending";
import { type Session, scoreLabel, useSession } from "../../session/session";
import { findAlgorithm } from "../../session/settings";
import { Agreement } from "./agreement";
import { isOffered, settingsWith } from "./offered";
import { TOP } from "./top";

/** The rankings that give an authority score and a hub score. */
const TWO_SIDED = ["hits", "salsa"];

/** The names of the two scores that are compared. */
interface Pair {
  x: string;
  y: string;
}

export function Rankings(): JSX.Element {
  const session = useSession();
  const { engine, catalogue, update } = session;
  const offered = offeredScores(session);
  const { x, y } = chosenPair(session, offered);

  const algorithms = [x, y].map((score) => offered.get(score) ?? score);
  const withBoth = settingsWith(session, algorithms);
  const comparison = usePending([withBoth, x, y], () =>
    engine.call(withBoth, "compare", x, y, TOP),
  );

  const choices = [...offered.keys()].map((name) => ({
    value: name,
    label: scoreLabel(session, name),
  }));
  const before = scoreLabel(session, x);
  const after = x === y ? "itself" : scoreLabel(session, y);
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
          <Agreement comparison={value} before={before} after={after} />
        )}
      </Await>
      {[...new Set([x, y].map((score) => offered.get(score)))].map((name) => {
        const algorithm = findAlgorithm(catalogue, name);
        return algorithm && <Formula key={name} algorithm={algorithm} />;
      })}
      <Notation />
    </>
  );
}

/** Each score that can be compared, with the ranking that gives it. */
function offeredScores(session: Session): Map<string, string> {
  const { catalogue, ranked } = session;
  const offered = new Map<string, string>();
  for (const { name, algorithm } of ranked.columns) {
    offered.set(name, algorithm);
  }

  for (const algorithm of catalogue.algorithms) {
    const { name } = algorithm;
    if (!isOffered(session, algorithm)) {
      continue;
    }
    if (TWO_SIDED.includes(name)) {
      offered.set(`${name}-authority`, name);
      offered.set(`${name}-hub`, name);
    } else {
      offered.set(name, name);
    }
  }
  return offered;
}

/**
 * The scores that the state names. Failing those, it is the first two that are
 * switched on, or in-degree and the only one.
 */
function chosenPair(
  { ranked, state }: Session,
  offered: Map<string, string>,
): Pair {
  const main = ranked.columns[0]?.name ?? "pagerank";
  const second = ranked.columns[1]?.name;
  const usual: Pair = second
    ? { x: main, y: second }
    : { x: "in-degree", y: main };
  return {
    x: offered.has(state.x) ? state.x : usual.x,
    y: offered.has(state.y) ? state.y : usual.y,
  };
}
