// Which settings go along from one graph to the next.
import type { Catalogue, Info, Settings } from "eigensite";
import { isSite } from "./session";
import { algorithmsOf, findAlgorithm, needsInput, SITE_ONLY } from "./settings";

/** What is known of a graph before it is ranked. */
interface Known {
  info: Info;
  catalogue: Catalogue;
}

/** The settings that a graph starts with. */
export function usualSettings(info: Info): Settings {
  return info.needsUnweighted ? { view: { unweighted: true } } : {};
}

/**
 * The settings of the last graph that can hold for the next. Lists, such as
 * seeds, name the last one's nodes; the rankings that need them go too.
 */
export function carried(
  settings: Settings,
  last: Known,
  next: Known,
): Settings {
  const { info, catalogue } = next;
  const lists = catalogue.parameters
    .filter(({ control }) => control.type === "list")
    .map(({ name }) => name);
  if (Array.isArray(settings.options?.blocks) || !isSite(info)) {
    lists.push("blocks");
  }
  const unfit = isSite(info) ? [] : [...SITE_ONLY, "group", "segment"];
  if (last.info.needsUnweighted) {
    unfit.push("unweighted");
  }

  const algorithms = algorithmsOf(settings).filter((name) => {
    const algorithm = findAlgorithm(catalogue, name);
    return algorithm && !needsInput(algorithm, isSite(info));
  });
  const kept = {
    view: { ...without(settings.view, unfit), ...usualSettings(info).view },
    options: without(settings.options, lists),
    algorithms: algorithms.join() === "pagerank" ? [] : algorithms,
  };
  return without(kept, []);
}

/** The fields that are set, but for those named. */
function without(fields: object | undefined, names: string[]): object {
  const entries = Object.entries(fields ?? {});
  return Object.fromEntries(
    entries.filter(([name, value]) => !names.includes(name) && isSet(value)),
  );
}

function isSet(value: unknown): boolean {
  if (value instanceof Object) {
    return Object.keys(value).length > 0;
  }
  return value !== undefined && value !== null && value !== false;
}
