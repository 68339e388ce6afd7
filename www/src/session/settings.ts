// Reads and changes the settings: what is ranked, and how.
import type { Algorithm, Catalogue, RankOptions, Settings } from "eigensite";

/** The view options that mean nothing for a plain graph. */
export const SITE_ONLY = [
  "nofollow",
  "redirects",
  "canonicals",
  "external",
  "weight",
];

export const USUAL_DAMPING = 0.85;

/** Whether a ranking needs marks or a file before it can run. */
function needsList({ parameters }: Algorithm): boolean {
  return parameters.includes("labels") || parameters.includes("topics");
}

/** Whether a ranking goes by a site's sections or start page, unless it is given others. */
function restsOnSite({ name, parameters }: Algorithm): boolean {
  return parameters.includes("blocks") || name === "distance";
}

/** Whether a ranking may not run on a graph until the user gives it something. */
export function needsInput(algorithm: Algorithm, isSite: boolean): boolean {
  return needsList(algorithm) || (!isSite && restsOnSite(algorithm));
}

export function findAlgorithm(
  catalogue: Catalogue,
  name: string | undefined,
): Algorithm | undefined {
  return catalogue.algorithms.find((algorithm) => algorithm.name === name);
}

/** The names of the rankings that are switched on, with the main one first. */
export function algorithmsOf({ algorithms }: Settings): string[] {
  // Settings come from the URL, so this may be anything.
  if (Array.isArray(algorithms) && algorithms.length > 0) {
    return algorithms;
  }
  return ["pagerank"];
}

/** The names of the parameters that any chosen ranking takes. */
export function parametersOf(
  settings: Settings,
  catalogue: Catalogue,
): Set<string> {
  const chosen = algorithmsOf(settings);
  const hasLabels = Boolean(settings.options?.labels?.length);

  const taken = new Set<string>();
  for (const { name, parameters } of catalogue.algorithms) {
    if (!chosen.includes(name)) {
      continue;
    }
    // A ranking that is given labels chooses its own seeds from them.
    const choosesSeeds = hasLabels && parameters.includes("labels");
    for (const parameter of parameters) {
      if (parameter !== "seeds" || !choosesSeeds) {
        taken.add(parameter);
      }
    }
  }
  return taken;
}

/**
 * The settings to run. Options of rankings that are switched off are
 * remembered, but not sent.
 */
export function effective(settings: Settings, catalogue: Catalogue): Settings {
  const taken = parametersOf(settings, catalogue);
  const options = Object.entries(settings.options ?? {}).filter(([name]) =>
    taken.has(name),
  );
  const toRun = {
    view: settings.view ?? {},
    algorithms: algorithmsOf(settings),
    options: Object.fromEntries(options),
  };
  // The round trip drops the fields that were cleared to undefined.
  return JSON.parse(JSON.stringify(toRun));
}

/** The settings with some of the rankings' options replaced. */
export function withOptions(
  settings: Settings,
  options: RankOptions,
): Settings {
  return { ...settings, options: { ...settings.options, ...options } };
}

/** The settings with a ranking switched on or off. */
export function withAlgorithm(
  settings: Settings,
  name: string,
  isOn: boolean,
): Settings {
  const chosen = algorithmsOf(settings);
  if (!isOn) {
    const others = chosen.filter((other) => other !== name);
    return { ...settings, algorithms: others };
  }
  if (chosen.includes(name)) {
    return settings;
  }
  return { ...settings, algorithms: [...chosen, name] };
}

/** The settings with a ranking put first, where it orders the pages. */
export function withMainAlgorithm(settings: Settings, name: string): Settings {
  const others = algorithmsOf(settings).filter((other) => other !== name);
  return { ...settings, algorithms: [name, ...others] };
}
