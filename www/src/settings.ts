// Changes to what is ranked and how.
import type { Catalogue, RankOptions, Settings } from "../../web/pkg/eigensite";

export type Mark = "seed" | "trusted" | "spam";

export const algorithmsOf = (settings: Settings): string[] =>
  Array.isArray(settings.algorithms) && settings.algorithms.length > 0
    ? settings.algorithms
    : ["pagerank"];

/** The names of the parameters that any chosen ranking takes. */
export function parametersOf(
  settings: Settings,
  catalogue: Catalogue,
): Set<string> {
  const chosen = catalogue.algorithms.filter(({ name }) =>
    algorithmsOf(settings).includes(name),
  );
  const choosesSeeds = (parameters: string[]): boolean =>
    parameters.includes("labels") && Boolean(settings.options?.labels?.length);
  return new Set(
    chosen.flatMap(({ parameters }) =>
      parameters.filter(
        (name) => name !== "seeds" || !choosesSeeds(parameters),
      ),
    ),
  );
}

/** The settings to run. Options of rankings that are switched off are remembered, but not sent. */
export function effective(settings: Settings, catalogue: Catalogue): Settings {
  const taken = parametersOf(settings, catalogue);
  const options = Object.entries(settings.options ?? {}).filter(([name]) =>
    taken.has(name),
  );
  return JSON.parse(
    JSON.stringify({
      view: settings.view ?? {},
      algorithms: algorithmsOf(settings),
      options: Object.fromEntries(options),
    }),
  );
}

export const withOptions = (
  settings: Settings,
  options: RankOptions,
): Settings => ({
  ...settings,
  options: { ...settings.options, ...options },
});

export function withAlgorithm(
  settings: Settings,
  name: string,
  on: boolean,
): Settings {
  const now = algorithmsOf(settings);
  if (on)
    return now.includes(name)
      ? settings
      : { ...settings, algorithms: [...now, name] };
  return { ...settings, algorithms: now.filter((other) => other !== name) };
}

export function hasMark(
  { options }: Settings,
  page: string,
  mark: Mark,
): boolean {
  if (mark === "seed")
    return options?.seeds?.some(([name]) => name === page) ?? false;
  return (
    options?.labels?.some(
      ([name, good]) => name === page && good === (mark === "trusted"),
    ) ?? false
  );
}

/** Marks or unmarks a page, and switches the rankings that depend on such marks on or off. */
export function toggleMark(
  settings: Settings,
  page: string,
  mark: Mark,
): Settings {
  const on = !hasMark(settings, page, mark);
  if (mark === "seed") {
    const seeds =
      settings.options?.seeds?.filter(([name]) => name !== page) ?? [];
    return withOptions(
      on ? withAlgorithm(settings, "pagerank", true) : settings,
      {
        seeds: on ? [...seeds, [page, 1]] : seeds,
      },
    );
  }
  const labels =
    settings.options?.labels?.filter(([name]) => name !== page) ?? [];
  if (on) labels.push([page, mark === "trusted"]);
  const has = (verdict: boolean): boolean =>
    labels.some(([, good]) => good === verdict);
  const trusted = withAlgorithm(
    withAlgorithm(settings, "trustrank", has(true)),
    "spam-mass",
    has(true),
  );
  return withOptions(withAlgorithm(trusted, "anti-trustrank", has(false)), {
    labels,
  });
}
